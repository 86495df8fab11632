package org.gradflow.pipeline.chart;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.gradflow.pipeline.port.MeshValue;

/** A picture that draws itself at any size. It keeps no state between drawings, so any thread may draw it. */
public final class Figure {
    /** An image is laid out at about this size, and magnified to its pixels. */
    private static final int PAGE_WIDTH = 800;

    private static final int PAGE_HEIGHT = 550;

    /** Draws into a rectangle. */
    @FunctionalInterface
    interface Painter {
        void paint(Graphics2D g, Rectangle2D area);
    }

    private final Painter painter;
    private final int imageWidth;
    private final int imageHeight;

    Figure(Painter painter) {
        this(painter, 2 * PAGE_WIDTH, 2 * PAGE_HEIGHT);
    }

    private Figure(Painter painter, int imageWidth, int imageHeight) {
        this.painter = painter;
        this.imageWidth = imageWidth;
        this.imageHeight = imageHeight;
    }

    /** The cells of a mesh, and its named boundaries. */
    public static Figure of(MeshValue mesh) {
        return new Figure(new MeshChart(mesh.space().mesh()));
    }

    /** Words in place of a picture that cannot be drawn. */
    public static Figure message(String text) {
        return new Figure((g, area) -> Style.paragraph(g, area, text, Style.LABEL_FONT));
    }

    /** A small chart of nothing in particular, which loads all that other charts need. */
    public static Figure specimen() {
        double[] values = {0, 1};
        LinePanel panel = LinePanel.fitting(
                "x",
                Scale.linear(0, 1),
                "u",
                false,
                List.of(new Curve("u", Style.INK, Curve.Mark.LINE, values, values)));
        return new Figure((g, area) -> panel.paint(g, area, panel.margin(g, area.getHeight())), 200, 150);
    }

    /** The same picture, with another size for {@link #png}. */
    public Figure sized(int width, int height) {
        return new Figure(painter, width, height);
    }

    /** Fills the rectangle from the origin to (width, height), with text at its natural size. */
    public void draw(Graphics2D graphics, int width, int height) {
        paint(graphics, width, height, 1);
    }

    /** A PNG image. Text and lines grow with its size. */
    public byte[] png() {
        BufferedImage image = new BufferedImage(imageWidth, imageHeight, BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D graphics = image.createGraphics();
        double scale = Math.min((double) imageWidth / PAGE_WIDTH, (double) imageHeight / PAGE_HEIGHT);
        paint(graphics, imageWidth, imageHeight, Math.max(scale, 0.8));
        graphics.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private void paint(Graphics2D graphics, int width, int height, double scale) {
        Graphics2D g = (Graphics2D) graphics.create();
        try {
            g.setColor(Color.WHITE);
            g.fillRect(0, 0, width, height);
            g.scale(scale, scale);
            g.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
            g.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
            g.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
            g.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
            painter.paint(g, new Rectangle2D.Double(4, 4, width / scale - 8, height / scale - 8));
        } finally {
            g.dispose();
        }
    }
}
