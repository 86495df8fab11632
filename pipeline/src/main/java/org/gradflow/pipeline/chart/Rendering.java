package org.gradflow.pipeline.chart;

import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A figure drawn for a screen, which can tell the values under the pointer. */
public final class Rendering {
    private final byte[] png;
    private final Readouts readouts;
    private final double density;

    /**
     * @param width in the screen's units, in which text has its natural size
     * @param density pixels in one such unit
     */
    public Rendering(Figure figure, int width, int height, double density) {
        this.density = density;
        BufferedImage image = new BufferedImage(
                (int) Math.round(width * density), (int) Math.round(height * density), BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D g = image.createGraphics();
        g.scale((double) image.getWidth() / width, (double) image.getHeight() / height);
        readouts = new Readouts(g);
        figure.draw(g, width, height);
        g.dispose();
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
            ImageIO.write(image, "png", out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        png = bytes.toByteArray();
    }

    /** The picture. */
    public byte[] png() {
        return png.clone();
    }

    /** Lines such as "x = 0.25" and "u = 1.5" for a place in the screen's units; none outside the panels. */
    public List<String> valuesAt(double x, double y) {
        return readouts.at(x * density, y * density);
    }
}
