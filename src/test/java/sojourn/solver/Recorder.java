package sojourn.solver;

import java.util.ArrayList;
import java.util.List;
import sojourn.policy.VectorSet;

/** Keeps every report of a solve, with the vectors as they were then. */
final class Recorder implements Monitor {
    final List<Progress> reports = new ArrayList<>();
    final List<VectorSet> vectors = new ArrayList<>();
    final List<String> notes = new ArrayList<>();

    @Override
    public void progress(Progress progress) {
        reports.add(progress);
        vectors.add(progress.current().get());
    }

    @Override
    public void note(String sentence) {
        notes.add(sentence);
    }
}
