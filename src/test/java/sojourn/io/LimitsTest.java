package sojourn.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import sojourn.Models;
import sojourn.model.BadInputException;
import sojourn.policy.Policy;
import sojourn.policy.Settings;
import sojourn.policy.StopReason;
import sojourn.solver.Monitor;
import sojourn.solver.Progress;
import sojourn.solver.Solver;

/** Files past the limits are refused with a reason, in a JVM that has only 512 MB. */
class LimitsTest {
    private static final String HEAD = "discount: 0.9 values: reward actions: 4 observations: 2 ";

    private static String variables(int count) {
        return "'actions': ['a'], 'discountRate': 1, 'transitions': [{'probability': 0.001}], 'stateVariables': ["
                + IntStream.range(0, count)
                        .mapToObj(i -> "{'name': 'v" + i + "', 'values': ['x', 'y']}")
                        .collect(Collectors.joining(","))
                + "]";
    }

    private static String pomdpx(int values, String... transitions) {
        return Texts.pomdpx(
                "<StateVar vnamePrev='p' vnameCurr='c'><NumValues>" + values + "</NumValues></StateVar>"
                        + "<ActionVar vname='a'><NumValues>2</NumValues></ActionVar>",
                Texts.table("p", "null", "- = uniform"),
                Texts.table("c", "p", transitions),
                "",
                "");
    }

    /** Each text, and a part of the message that it must get. */
    private static List<Map.Entry<String, String>> cases() {
        return List.of(
                Map.entry(
                        HEAD + "states: 2000000000",
                        "line 1, column 65: 2000000000 states are too many; the limit is 4000000"),
                Map.entry(HEAD + "states: 3000000", "MB that Java has"),
                Map.entry("actions: 100000 states: 100000", "too many pairs of a state and an action"),
                Map.entry(
                        HEAD + "states: 100000\nT: * : * : * 0.00001",
                        "line 2, column 1: with this the transitions stand for 40000000000 cells"),
                Map.entry(HEAD + "states: 5000\nT: * uniform", "MB that Java has"),
                Map.entry(Models.text(variables(40)), "more than the limit of 4000000"),
                Map.entry(Models.text(variables(17)), "transitions: its rules stand for 17179900000 cells"),
                Map.entry(Models.text("'states': " + "[".repeat(10_000)), "nested more than 100 deep"),
                Map.entry(Models.text("'discountRate': '" + "(".repeat(10_000) + "'"), "nested more than 100 deep"),
                Map.entry("<pomdpx>" + "<a>".repeat(10_000), "nested more than 500 deep"),
                Map.entry(pomdpx(2_000_000_000, "* * = 0"), "values are too many"),
                Map.entry(pomdpx(100_000, "* * = 0.00001"), "cells; the limit is"));
    }

    /** Prints one line for each case. */
    public static void main(String[] unused) {
        for (Map.Entry<String, String> entry : cases()) {
            try {
                System.out.println("accepted "
                        + Texts.dynamics(entry.getKey()).model().states().count());
            } catch (BadInputException e) {
                System.out.println(String.join(" ", e.lines()));
            }
        }
    }

    @Test
    void eachRefusalNamesItsLimit() throws IOException, InterruptedException {
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx512m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        LimitsTest.class.getName())
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        List<String> lines = FileAccess.text(process.getInputStream()).lines().toList();
        assertThat(process.waitFor()).isZero();
        assertThat(lines).zipSatisfy(cases(), (line, entry) -> assertThat(line).contains(entry.getValue()));
    }

    @Test
    void aSolveThatRunsOutOfMemoryKeepsTheBestPolicySoFar() {
        List<String> notes = new ArrayList<>();
        AtomicReference<Progress> reached = new AtomicReference<>();
        Policy policy = Solver.solve(Texts.dynamics(Texts.TIGER), Settings.DEFAULT, new Monitor() {
            @Override
            public void progress(Progress progress) {
                if (reached.compareAndSet(null, progress)) {
                    throw new OutOfMemoryError();
                }
            }

            @Override
            public void note(String sentence) {
                notes.add(sentence);
            }
        });
        assertThat(policy.summary().stopped()).isEqualTo(StopReason.OUT_OF_MEMORY);
        assertThat(notes).anyMatch(note -> note.contains("memory ran out"));
        assertThat(policy.value()).isBetween(reached.get().value() - 1e-9, Texts.TIGER_VALUE);
    }
}
