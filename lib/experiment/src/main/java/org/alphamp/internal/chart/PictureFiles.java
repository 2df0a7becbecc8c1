package org.alphamp.internal.chart;

import static java.nio.charset.StandardCharsets.UTF_8;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2D;
import de.rototor.pdfbox.graphics2d.PdfBoxGraphics2DFontTextDrawer;
import java.awt.Font;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDFont;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.jspecify.annotations.Nullable;

/** A figure as a PDF, an SVG or a PNG of exactly its size. */
public final class PictureFiles {
  /** Of a PNG whose size is in millimetres. It is what journals ask of line drawings. */
  private static final int DOTS_PER_INCH = 600;

  private PictureFiles() {}

  public static byte[] png(Page page) {
    Size size = page.size();
    List<Layout> layouts = page.legible(1);
    double scale = size.printed() ? size.points(1) / 72 * DOTS_PER_INCH : 1;
    return Pictures.png(
        size.width(),
        size.height(),
        scale,
        size.printed() ? DOTS_PER_INCH : 96,
        g -> page.paint(g, layouts));
  }

  /** It embeds the letters that it uses. A text that the font cannot show becomes outlines. */
  public static byte[] pdf(Page page) {
    Size size = page.size();
    PDRectangle sheet =
        new PDRectangle((float) size.points(size.width()), (float) size.points(size.height()));
    List<Layout> layouts = page.legible(1);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (PDDocument document = new PDDocument();
        InputStream file = Lettering.file()) {
      PDFont embedded = PDType0Font.load(document, file);
      PdfBoxGraphics2D g = new PdfBoxGraphics2D(document, sheet);
      g.setFontTextDrawer(
          new PdfBoxGraphics2DFontTextDrawer() {
            @Override
            protected boolean hasDynamicFontMapping() {
              return true;
            }

            @Override
            protected @Nullable PDFont mapFont(Font font, IFontTextDrawerEnv where) {
              return font.getName().equals(Lettering.own().getName()) ? embedded : null;
            }
          });
      g.scale(size.points(1), size.points(1));
      page.paint(g, layouts);
      g.dispose();
      document.addPage(new PDPage(sheet));
      try (PDPageContentStream content = new PDPageContentStream(document, document.getPage(0))) {
        content.drawForm(g.getXFormObject());
      }
      document.setDocumentId(0L); // which would otherwise be the time
      document.save(bytes, CompressParameters.NO_COMPRESSION); // object streams need PDF 1.5
    } catch (IOException e) {
      throw new UncheckedIOException("cannot encode the figure: " + e.getMessage(), e);
    }
    return bytes.toByteArray();
  }

  public static byte[] svg(Page page) {
    Size size = page.size();
    VectorGraphics2D g = new VectorGraphics2D();
    page.paint(g, page.legible(1));
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      new SVGProcessor()
          .getDocument(g.getCommands(), new PageSize(size.width(), size.height()))
          .writeTo(bytes);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot encode the figure: " + e.getMessage(), e);
    }
    return bytes
        .toString(UTF_8)
        .replaceFirst("(<svg [^>]*\\bwidth=\")[^\"]*", "$1" + size.withUnit(size.width()))
        .replaceFirst("(<svg [^>]*\\bheight=\")[^\"]*", "$1" + size.withUnit(size.height()))
        // A reader's machine may lack the font. These are about as wide.
        .replaceAll("(<text [^>]*font-family:[^;]*;[^;]*;)", "$1,Helvetica,Arial,sans-serif")
        .getBytes(UTF_8);
  }
}
