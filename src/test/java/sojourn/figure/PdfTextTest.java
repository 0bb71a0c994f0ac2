package sojourn.figure;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import sojourn.Solved;
import sojourn.figure.play.ValueBars;
import sojourn.figure.policy.PolicyPicture;

class PdfTextTest {
    @TempDir
    Path folder;

    private String textOf(Figure figure) throws IOException {
        Path file = folder.resolve("figure.pdf");
        FigureExport.of(figure).write(file);
        try (PDDocument pdf = Loader.loadPDF(file.toFile())) {
            return new PDFTextStripper().getText(pdf);
        }
    }

    @Test
    void labelsCanBeSelectedAndSearched() throws IOException {
        assertThat(textOf(PolicyPicture.of(Solved.sample("bus")))).contains("Stop 3", "medium", "bike");
    }

    @Test
    void aNameThatTheFontCannotSetIsDrawnAsOutlines() throws IOException {
        List<ValueBars.Bar> bars = Stream.of("été", "待つ", "انتظر")
                .map(name -> new ValueBars.Bar(name, 1, Double.NaN, Style::ink))
                .toList();
        assertThat(textOf(new ValueBars("Choices", bars)))
                .contains("Choices", "été")
                .doesNotContain("待", "?");
    }
}
