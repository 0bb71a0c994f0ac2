package sojourn.cli;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Arrays;
import sojourn.io.json.JsonInput;

/** One run of the command line, in this process. */
record Call(int status, String out, String err) {
    static Call of(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Commands.run(
                Arrays.stream(arguments).map(String::valueOf).toArray(String[]::new),
                file -> out.write("window " + file.map(Path::toString).orElse("")),
                new PrintWriter(out),
                new PrintWriter(err));
        return new Call(status, out.toString(), err.toString());
    }

    /** A value of the JSON object that was printed, as text. */
    String json(String key) {
        return JsonInput.peek(out, key).orElseThrow();
    }

    double number(String key) {
        return Double.parseDouble(json(key));
    }
}
