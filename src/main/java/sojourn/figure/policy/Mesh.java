package sojourn.figure.policy;

import java.util.List;
import sojourn.dynamics.Simplex;
import sojourn.policy.Policy;

/** The policy's action at each point of a regular mesh at which some plan is allowed. */
record Mesh(List<Dot> dots) {
    record Dot(double[] weights, int action) {}

    static Mesh of(Policy policy, int stage, Section section, int steps) {
        return new Mesh(Simplex.mesh(section.size(), steps).stream()
                .flatMap(weights -> policy.decide(section.belief(weights), stage).stream()
                        .map(decision -> new Dot(weights, decision.action())))
                .toList());
    }
}
