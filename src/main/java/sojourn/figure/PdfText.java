package sojourn.figure;

import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.awt.FontMetrics;
import java.io.IOException;
import java.nio.file.Path;
import java.text.AttributedCharacterIterator;
import java.text.CharacterIterator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.fontbox.util.autodetect.FontFileFinder;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.jspecify.annotations.Nullable;

/**
 * Writes a PDF's text as text, in an embedded subset of the font that the figure was laid out with. Java does not say
 * which file that is, so the usual ones are tried. Text that none of them sets to the same width is drawn as outlines.
 */
final class PdfText extends PdfBoxGraphics2DFontTextDrawer {
    private static final List<String> PLAIN =
            List.of("DejaVuSans.ttf", "NotoSans-Regular.ttf", "LiberationSans-Regular.ttf", "arial.ttf");
    private static final List<String> BOLD =
            List.of("DejaVuSans-Bold.ttf", "NotoSans-Bold.ttf", "LiberationSans-Bold.ttf", "arialbd.ttf");
    private static final double SAME_WIDTH = 0.01;

    private final List<Path> installed =
            new FontFileFinder().find().stream().map(Path::of).toList();
    private final Map<String, Optional<PDFont>> loaded = new HashMap<>();

    /** The font for the text that was last asked about, which is the next to be drawn. */
    private @Nullable PDFont chosen;

    @Override
    public boolean canDrawText(AttributedCharacterIterator letters, IFontTextDrawerEnv page) {
        StringBuilder all = new StringBuilder();
        for (char letter = letters.first(); letter != CharacterIterator.DONE; letter = letters.next()) {
            all.append(letter);
        }
        letters.first();
        String text = all.toString();
        Font font = page.getFont();
        chosen = Font.textRequiresLayout(text.toCharArray(), 0, text.length())
                ? null
                : (font.isBold() ? BOLD : PLAIN)
                        .stream()
                                .map(name -> loaded.computeIfAbsent(name, key -> load(name, page.getDocument())))
                                .flatMap(Optional::stream)
                                .filter(candidate -> setsAlike(candidate, font, text))
                                .findFirst()
                                .orElse(null);
        return chosen != null;
    }

    @Override
    protected @Nullable PDFont mapFont(Font font, IFontTextDrawerEnv page) {
        return chosen;
    }

    /** Figures measure their text as Java sets it, whichever way it is then written. */
    @Override
    public FontMetrics getFontMetrics(Font font, IFontTextDrawerEnv page) {
        return page.getCalculationGraphics().getFontMetrics(font);
    }

    private Optional<PDFont> load(String name, PDDocument document) {
        Optional<Path> file = installed.stream()
                .filter(path -> name.equalsIgnoreCase(String.valueOf(path.getFileName())))
                .findFirst();
        try {
            return file.isEmpty()
                    ? Optional.empty()
                    : Optional.of(PDType0Font.load(document, file.get().toFile()));
        } catch (IOException damagedOrNotEmbeddable) {
            return Optional.empty();
        }
    }

    private static boolean setsAlike(PDFont candidate, Font font, String text) {
        try {
            double width = candidate.getStringWidth(text) / 1000 * font.getSize2D();
            return Math.abs(width - Pen.width(font, text)) <= SAME_WIDTH * width;
        } catch (IOException | IllegalArgumentException missingLetter) {
            return false;
        }
    }
}
