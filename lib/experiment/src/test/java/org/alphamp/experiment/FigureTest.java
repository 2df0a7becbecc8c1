package org.alphamp.experiment;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.alphamp.Refusals.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.alphamp.internal.Text;
import org.alphamp.internal.results.Version;
import org.alphamp.solver.Solvers;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.io.csv.CsvReadOptions;

class FigureTest {
  private static final String NAME = "50% a_b \\ $x$ λΨ <&> #{1}";
  private static final Curves CURVES =
      Sweep.of(Scenario.paperRademacher().rows(80).columns(128).sparsity(5))
          .solvers(Solvers.amp().named(NAME), Solvers.lmmse())
          .noiseDb(10, 26, 8)
          .seed(77)
          .trials(20)
          .run()
          .withStateEvolution();
  private static final Plot COLUMN =
      CURVES.plot().title("T " + NAME).legendInside().millimetres(88, 60);

  @TempDir Path folder;

  private Path written(Plot plot, String name) {
    Export.figure(plot, folder.resolve(name));
    return folder.resolve(name);
  }

  @Test
  void aPdfHasItsSizeItsFontAndLegibleText() throws IOException {
    try (PDDocument pdf = Loader.loadPDF(written(COLUMN, "f.pdf").toFile())) {
      assertThat(pdf.getPage(0).getMediaBox().getWidth() / 72 * 25.4).isCloseTo(88, within(1e-3));
      assertThat(pdf.getPage(0).getMediaBox().getHeight() / 72 * 25.4).isCloseTo(60, within(1e-3));
      List<TextPosition> letters = new ArrayList<>();
      String text =
          new PDFTextStripper() {
            @Override
            protected void processTextPosition(TextPosition letter) {
              letters.add(letter);
              super.processTextPosition(letter);
            }
          }.getText(pdf);
      assertThat(text).contains("T " + NAME, "10⁻²", "noise level −10·log₁₀ σ² (dB)");
      assertThat(letters)
          .allSatisfy(
              letter -> {
                assertThat(letter.getFont().isEmbedded()).isTrue();
                assertThat(
                        Math.hypot(
                            letter.getTextMatrix().getScaleX(), letter.getTextMatrix().getShearY()))
                    .isBetween(6.7, 8.1);
                assertThat(letter.getX()).isBetween(0f, 246f);
              });
    }
    assertThat(Files.readAllBytes(written(COLUMN, "again.pdf")))
        .isEqualTo(Files.readAllBytes(folder.resolve("f.pdf")));
    assertThat(Files.readString(folder.resolve("f.pdf"), ISO_8859_1))
        .doesNotContain("/Subtype /Image");
  }

  @Test
  void anSvgHasItsSizeAndItsTextAsText() throws Exception {
    DocumentBuilderFactory xml = DocumentBuilderFactory.newInstance();
    xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    Element svg =
        xml.newDocumentBuilder().parse(written(COLUMN, "f.svg").toFile()).getDocumentElement();
    assertThat(List.of(svg.getAttribute("width"), svg.getAttribute("height")))
        .containsExactly("88mm", "60mm");
    NodeList texts = svg.getElementsByTagName("text");
    assertThat(IntStream.range(0, texts.getLength()).mapToObj(i -> texts.item(i).getTextContent()))
        .contains(NAME, "LMMSE", "10⁻²", "symbol error rate");
    assertThat(((Element) texts.item(0)).getAttribute("style"))
        .contains("\"DejaVu Sans Condensed\",Helvetica");
  }

  @Test
  void aPngHasItsSize() throws IOException {
    BufferedImage small = ImageIO.read(written(CURVES.plot().size(336, 250), "f.PNG").toFile());
    assertThat(List.of(small.getWidth(), small.getHeight())).containsExactly(336, 250);
    assertThat(ImageIO.read(written(COLUMN, "f.png").toFile()).getWidth()).isEqualTo(2079);
    assertThat(CURVES.plot().size(336, 250).chart().getWidth()).isEqualTo(336);
    Export.figure(
        COLUMN.beside(COLUMN).beside(COLUMN).size(1001, 300), folder.resolve("three.png"));
    assertThat(ImageIO.read(folder.resolve("three.png").toFile()).getWidth()).isEqualTo(1001);
  }

  @Test
  void theDataHoldEverySeriesWithItsIntervalsAndOrigin() throws IOException {
    Table data =
        Table.read()
            .csv(
                CsvReadOptions.builderFromString(
                    Files.readString(written(COLUMN, "f.csv")).substring(1)));
    Table own = data.where(data.stringColumn("series").isEqualTo(NAME));
    Table rates = CURVES.only(NAME).table();
    assertThat(own.doubleColumn("y").asDoubleArray()).isEqualTo(CURVES.y(NAME)).endsWith(0);
    assertThat(own.doubleColumn("low").asList()).isEqualTo(rates.doubleColumn("low").asList());
    assertThat(own.doubleColumn("high").asList()).isEqualTo(rates.doubleColumn("high").asList());
    assertThat(data.stringColumn("series").asList()).contains("state evolution, " + NAME, "LMMSE");
    assertThat(data.intColumn("seed").asList()).containsOnly(77);
    assertThat(data.stringColumn("version").asList()).containsOnly(Version.CURRENT);
    assertThat(own.getString(1, "settings")).contains("AMP [at most 50", "R = 80", "18 dB");
    assertThat(Files.readString(written(COLUMN, "f.tex")))
        .contains(
            "seed 77",
            "alphamp " + Version.CURRENT,
            "AMP [at most 50",
            "{state evolution, ",
            Text.exact(rates.doubleColumn("high").get(0)));
  }

  @Test
  void wordsStayTextInLatex() throws IOException {
    Export.latex(
        Table.create(
            StringColumn.create(NAME, "[a]--σ²", "(b)"),
            DoubleColumn.create("x", -1.5e-12, Double.NaN)),
        folder.resolve("t.tex"));
    assertThat(Files.readString(folder.resolve("t.tex")))
        .endsWith(
            """
            \\begin{tabular}{lr}
            \\toprule
            {}50{\\%} a{\\_}b {\\textbackslash} {$\\$$}x{$\\$$} {$\\lambda$}{$\\Psi$} {\\textless}{\\&}{\\textgreater} {\\#}{\\{}1{\\}} & x \\\\
            \\midrule
            {}{[}a{]}-{}-{$\\sigma$}\\textsuperscript{2} & $-1.5\\times10^{-12}$ \\\\
            {}(b) & -- \\\\
            \\bottomrule
            \\end{tabular}%
            """);
  }

  /** Leaves the pages in target/latex, to be looked at. */
  @Test
  void everyKindOfPlotCompilesInTwoColumns() throws Exception {
    assumeTrue(succeeds("kpsewhich", "pgfplots.sty", "booktabs.sty"), "LaTeX is not installed");
    Path out = Files.createDirectories(Path.of("target/latex"));
    Plot phases = Sweep.of(SweepTest.SMALL).solvers(Solvers.amp()).trials(2).phaseDiagram(3).plot();
    Plot greek =
        Plot.of("αβγδεζηθικλμνξοπρςστυφχψω ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ").axes("‖Ψᵀz‖ ≤ 1", "^~|\"é");
    List<Plot> plots =
        Stream.concat(Stream.of(COLUMN, phases, greek), PlotTest.gallery().map(Named::getPayload))
            .toList();
    StringBuilder page =
        new StringBuilder(
            "\\documentclass[twocolumn]{article}\\usepackage[a4paper,margin=14mm]{geometry}\\usepackage{pgfplots,booktabs,graphicx}\\parindent0pt\\begin{document}\n");
    for (int i = 0; i < plots.size(); i++) {
      Export.figure(plots.get(i).millimetres(88, 62), out.resolve(i + ".tex"));
      Export.figure(plots.get(i).millimetres(88, 62), out.resolve(i + ".pdf"));
      page.append(
          Text.format(
              "\\sbox0{\\input{%1$d.tex}}\\typeout{wide \\the\\wd0}\\usebox0\\par\\includegraphics{%1$d.pdf}\\par\n",
              i));
    }
    Export.latex(CURVES.summary(), out.resolve("table.tex"));
    Files.writeString(out.resolve("page.tex"), page + "\\input{table.tex}\\end{document}\n");
    boolean compiled =
        succeeds("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "page.tex");
    String log = Files.readString(out.resolve("page.log"), ISO_8859_1);
    assertThat(compiled).as(log).isTrue();
    assertThat(log).doesNotContain("Missing character");
    assertThat(log.lines().filter(line -> line.startsWith("wide ")))
        .hasSameSizeAs(plots)
        .allMatch(line -> line.startsWith("wide 250.3")); // 88 mm, in TeX's points
  }

  private static boolean succeeds(String... command) throws InterruptedException {
    try {
      Path out = Files.createDirectories(Path.of("target/latex"));
      ProcessBuilder quiet = new ProcessBuilder(command).redirectErrorStream(true);
      return quiet
              .redirectOutput(ProcessBuilder.Redirect.DISCARD)
              .directory(out.toFile())
              .start()
              .waitFor()
          == 0;
    } catch (IOException absent) {
      return false;
    }
  }

  @Test
  void whatCannotBeDrawnIsRefusedAndLeavesNoFile() {
    refused(() -> written(COLUMN, "f.jpg"), ".pdf, .svg, .png, .tex or .csv");
    refused(() -> written(COLUMN.title("word ".repeat(200)), "f.pdf"), "88mm by 60mm", "no room");
    refused(() -> COLUMN.millimetres(Double.NaN, 60), "at least 35 by 25");
    refused(() -> COLUMN.beside(COLUMN.size(400, 300)), "pixels", "millimetres");
    assertThat(folder).isEmptyDirectory();
  }
}
