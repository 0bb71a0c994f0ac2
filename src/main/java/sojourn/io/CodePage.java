package sojourn.io;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import sojourn.io.TextDecoding.Decoded;
import sojourn.io.exchange.Place;
import sojourn.model.NearMatch;

/** Reads text that is not Unicode and does not name its encoding, unless it would plainly come out garbled. */
final class CodePage {
    private static final Charset WESTERN = Charset.forName("windows-1252");
    private static final String FIX = "save the file as UTF-8 (in Excel, as \"CSV UTF-8\")";
    private static final int SHOWN = 12;

    /** Outside ASCII, and not punctuation. */
    private static final String HIGH = "[^\\x00-\\x7f\\u00a0\\u00ab\\u00bb\\u2013-\\u2026]";

    /**
     * What other scripts turn into under Windows-1252: a word without any ASCII letter, a long run of accents, a sign
     * that nobody types, or a sign in the middle of a word.
     */
    private static final Pattern GARBLED =
            Pattern.compile("(?<![A-Za-z])(?<!" + HIGH + ")" + HIGH + "{2,}+(?![A-Za-z])|" + HIGH + "{4}"
                    + "|[\\ufffd\\u0192\\u2020\\u2021\\u02c6\\u02dc\\u00a4\\u00a6\\u00a8\\u00af\\u00b8]|\\u201a" + HIGH
                    + "|(?<=[a-z])[\\u00a3\\u00a5\\u00b3\\u00b9\\u00be\\u00bf](?=[a-z])");

    private static final Pattern COMMENT = Pattern.compile("(?<!\\S)(?:#|//)[^\\r\\n]*+|(?s:<!--.*?(?:-->|\\z))");

    private CodePage() {}

    /** The one in which this machine's older programs save. */
    static Charset ofSystem() {
        String name = System.getProperty("native.encoding", "UTF-8");
        return Charset.isSupported(name) && !name.matches("(?i)utf.*|iso-8859-1|.*ascii|ansi_x3.*")
                ? Charset.forName(name)
                : WESTERN;
    }

    /** Takes the system's code page if that is not the Western one and the bytes fit it, and else the Western one. */
    static Decoded guess(byte[] bytes, Charset system) {
        Optional<String> local = system.equals(WESTERN) ? Optional.empty() : strictly(bytes, system);
        if (local.isPresent()) {
            return warned(local.get(), firstOutsideAscii(local.get()), system);
        }
        BitSet strays = new BitSet();
        String text = asUtf8(bytes, strays);
        if (!isMostlyUtf8(text, strays)) {
            text = new String(bytes, WESTERN);
            strays.set(0, text.length());
        }
        refuseGarbled(text, strays);
        return warned(text, Math.max(strays.nextSetBit(0), firstOutsideAscii(text)), WESTERN);
    }

    private static Optional<String> strictly(byte[] bytes, Charset charset) {
        try {
            return Optional.of(
                    charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
        } catch (CharacterCodingException misfit) {
            return Optional.empty();
        }
    }

    /** UTF-8 into which an older editor has put some letters of its own, whose places go to {@code strays}. */
    private static String asUtf8(byte[] bytes, BitSet strays) {
        CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer out = CharBuffer.allocate(bytes.length);
        while (decoder.decode(in, out, true).isError()) {
            strays.set(out.position());
            out.put(new String(new byte[] {in.get()}, WESTERN));
        }
        return out.flip().toString();
    }

    /** Double-byte text is partly valid UTF-8 by chance, but there the valid letters and the strays touch. */
    private static boolean isMostlyUtf8(String text, BitSet strays) {
        IntPredicate valid = i -> i >= 0 && i < text.length() && text.charAt(i) > 0x7f && !strays.get(i);
        return text.chars().filter(c -> c > 0x7f).count() >= 2L * strays.cardinality()
                && strays.stream().noneMatch(i -> valid.test(i - 1) || valid.test(i + 1));
    }

    /** Comments do not count, since nothing is read from them. */
    private static void refuseGarbled(String text, BitSet guessed) {
        BitSet garbled = new BitSet();
        Matcher matcher = GARBLED.matcher(text).useTransparentBounds(true);
        guessed.stream()
                .filter(i -> text.charAt(i) > 0x7f
                        && matcher.region(i, text.length()).lookingAt())
                .forEach(garbled::set);
        for (Matcher comment = COMMENT.matcher(text); !garbled.isEmpty() && comment.find(); ) {
            garbled.clear(comment.start(), comment.end());
        }
        int first = garbled.nextSetBit(0);
        if (first >= 0) {
            throw Place.in(text, first)
                    .refusal(wordAt(text, first)
                            + " is in a code page that cannot be told from the file, such as GBK, Shift JIS or"
                            + " Windows-1251; " + FIX);
        }
    }

    private static Decoded warned(String text, int offset, Charset charset) {
        return new Decoded(
                text,
                List.of(Place.in(text, offset).words() + ": warning: this is not UTF-8, and is read as " + charset
                        + ", which gives " + wordAt(text, offset) + "; if that is garbled, " + FIX));
    }

    private static int firstOutsideAscii(String text) {
        return IntStream.range(0, text.length())
                .filter(i -> text.charAt(i) > 0x7f)
                .findFirst()
                .orElse(0);
    }

    private static String wordAt(String text, int offset) {
        IntPredicate inWord =
                i -> i >= 0 && i < text.length() && (text.charAt(i) > 0x7f || Character.isLetter(text.charAt(i)));
        int start = offset;
        int end = offset + 1;
        while (offset - start < SHOWN && inWord.test(start - 1)) {
            start--;
        }
        while (end - offset < SHOWN && inWord.test(end)) {
            end++;
        }
        return NearMatch.quoted(text.substring(start, end));
    }
}
