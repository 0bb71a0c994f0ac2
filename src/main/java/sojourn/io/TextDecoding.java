package sojourn.io;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import sojourn.io.exchange.Place;
import sojourn.model.BadInputException;

/** Finds the encoding of a file as people save it: Unicode with or without a mark, or else a {@link CodePage}. */
final class TextDecoding {
    private static final int HEAD = 200;
    private static final Pattern DECLARED = Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']([A-Za-z][\\w.-]*)");

    /** The first bytes of the files that get opened by mistake. */
    private static final Map<String, String> NOT_TEXT = Map.of(
            "PK\u0003\u0004", "a zip archive or a spreadsheet; unpack it, or save the sheet as CSV",
            "\u00d0\u00cf\u0011\u00e0", "an Office document; save the sheet as CSV",
            "%PDF-", "a PDF document",
            "{\\rtf", "a rich text document; save it as plain text",
            "\u0089PNG", "a picture");

    /** A file's text, and what was guessed about its encoding. */
    record Decoded(String text, List<String> warnings) {
        Decoded(String text) {
            this(text, List.of());
        }
    }

    private TextDecoding() {}

    static Decoded decode(byte[] bytes) {
        String head = new String(bytes, 0, Math.min(HEAD, bytes.length), StandardCharsets.ISO_8859_1);
        NOT_TEXT.forEach((start, what) -> {
            if (head.startsWith(start)) {
                throw new BadInputException("is not text, but " + what);
            }
        });
        Decoded decoded = text(bytes, head);
        String text = decoded.text;
        int start = 0;
        while (start < text.length() && text.charAt(start) == '\uFEFF') {
            start++;
        }
        // Old editors end a file with Ctrl-Z, and some copies are padded with zeros.
        int end = text.length();
        while (end > start && (text.charAt(end - 1) == '\u001a' || text.charAt(end - 1) == 0)) {
            end--;
        }
        int zero = text.indexOf(0);
        if (zero >= 0 && zero < end) {
            throw Place.in(text, zero).refusal("a zero byte, so this is not a text file, or it mixes encodings");
        }
        return new Decoded(text.substring(start, end), decoded.warnings);
    }

    private static Decoded text(byte[] bytes, String head) {
        if (head.startsWith("\u00ff\u00fe\0\0") || head.startsWith("\0\0\u00fe\u00ff")) {
            return new Decoded(new String(bytes, Charset.forName("UTF-32")));
        }
        if (head.startsWith("\u00ff\u00fe") || head.startsWith("\u00fe\u00ff")) {
            return new Decoded(new String(bytes, StandardCharsets.UTF_16));
        }
        // Without a mark, UTF-16 shows by the zero byte that goes with each ASCII character.
        int zero = head.indexOf(0);
        if (zero >= 0
                && bytes.length % 2 == 0
                && !head.contains("\0\0\0")
                && head.chars().filter(c -> c == 0).count() > head.length() / 8) {
            return new Decoded(
                    new String(bytes, zero % 2 == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE));
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        if (text.indexOf('\uFFFD') < 0 || Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8))) {
            return new Decoded(text);
        }
        // A declaration often outlives its encoding, so it is believed only where it names another code page.
        Matcher declared = DECLARED.matcher(head);
        if (declared.lookingAt()
                && Charset.isSupported(declared.group(1))
                && !declared.group(1).matches("(?i)utf.*|iso-8859-1|.*ascii")) {
            return new Decoded(new String(bytes, Charset.forName(declared.group(1))));
        }
        return CodePage.guess(bytes, CodePage.ofSystem());
    }
}
