package sojourn.bench;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import sojourn.figure.Raster;
import sojourn.figure.Style;
import sojourn.figure.policy.PolicyPicture;
import sojourn.law.Numbers;
import sojourn.model.Model;
import sojourn.model.Parameter;
import sojourn.model.Quantity;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.solver.Solver;
import sojourn.solver.study.FirstLook;
import sojourn.ui.gallery.Samples;

/** How long a first look takes on each sample, from a new value of a parameter to the pixels of its policy. */
public final class SliderBenchmark {
    private static final int MOVES = 7;

    private SliderBenchmark() {}

    public static void main(String[] arguments) {
        for (String name : arguments.length > 0 ? List.of(arguments) : Samples.names()) {
            Model model = Samples.load(name);
            Policy baseline = Solver.solve(model, Settings.DEFAULT);
            PolicyPicture before = PolicyPicture.of(baseline);
            Raster.of(before, Style.LIGHT, 800, 480, 1);
            Settings settings = FirstLook.settings(Settings.DEFAULT, baseline.value());
            List<Double> seconds = new ArrayList<>();
            for (Parameter parameter : model.parameters()) {
                Parameter.Range range = Objects.requireNonNull(parameter.range());
                for (int move = 0; move < MOVES; move++) {
                    double value = range.min() + (range.max() - range.min()) * move / (MOVES - 1);
                    long started = System.nanoTime();
                    Policy look = Solver.solve(model.withParameter(parameter.name(), Quantity.of(value)), settings);
                    Raster.of(PolicyPicture.of(look).differingFrom(before), Style.LIGHT, 800, 480, 1);
                    seconds.add((System.nanoTime() - started) / 1e9);
                }
            }
            Collections.sort(seconds);
            System.out.printf(
                    Locale.ROOT,
                    "%-20s median %.3f s, slowest %.3f s; a first look gives %s for %s%n",
                    name,
                    seconds.get(seconds.size() / 2),
                    seconds.get(seconds.size() - 1),
                    Numbers.brief(Solver.solve(model, settings).value()),
                    Numbers.brief(baseline.value()));
        }
    }
}
