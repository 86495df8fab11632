package org.gradflow.knime.node;

import org.gradflow.pipeline.chart.Figure;
import org.knime.core.data.image.png.PNGImageContent;
import org.knime.core.node.port.image.ImagePortObject;
import org.knime.core.node.port.image.ImagePortObjectSpec;

/** Puts a figure on an image port, as PNG. */
final class Images {
    private Images() {}

    static ImagePortObjectSpec spec() {
        return new ImagePortObjectSpec(PNGImageContent.TYPE);
    }

    static ImagePortObject of(Figure figure) {
        return new ImagePortObject(new PNGImageContent(figure.png()), spec());
    }
}
