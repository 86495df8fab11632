package org.gradflow.knime.web;

import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.gradflow.knime.ui.Exhibit;
import org.gradflow.pipeline.chart.Figure;
import org.gradflow.pipeline.chart.Rendering;
import org.jspecify.annotations.Nullable;

/** What a view's page calls. KNIME finds the public methods by name, and turns their results into JSON. */
public final class Frames {
    private static final int SMALLEST_SIDE = 120;
    private static final int MOST_PIXELS = 4000;
    private static final Exhibit NOTHING = Exhibit.of(Figure.message("Execute the node to see its view."));

    private record Drawn(Exhibit exhibit, int index, int width, int height, Rendering rendering) {}

    private final Supplier<Optional<Exhibit>> source;

    /** The picture that the pointer is most likely over. */
    private volatile @Nullable Drawn last;

    /** @param source gives the same exhibit for as long as its content is the same */
    Frames(Supplier<Optional<Exhibit>> source) {
        this.source = source;
    }

    /** All but the pictures. */
    public Map<String, Object> content() {
        Exhibit exhibit = source.get().orElse(NOTHING);
        return Map.of(
                "caption",
                exhibit.caption(),
                "times",
                exhibit.times(),
                "variants",
                exhibit.variants(),
                "facts",
                exhibit.facts().entrySet().stream()
                        .map(fact -> List.of(fact.getKey(), fact.getValue()))
                        .toList());
    }

    /** One frame, as a PNG in Base64. The size is in the page's units, and the density in pixels for each. */
    public String picture(int index, int width, int height, double density) {
        return Base64.getEncoder()
                .encodeToString(draw(index, width, height, density).png());
    }

    /** The values at a place in such a picture, as lines of text. */
    public List<String> values(int index, int width, int height, double x, double y) {
        Drawn drawn = last;
        boolean current = drawn != null
                && drawn.exhibit() == source.get().orElse(NOTHING)
                && List.of(drawn.index(), drawn.width(), drawn.height()).equals(List.of(index, width, height));
        return (drawn != null && current ? drawn.rendering() : draw(index, width, height, 1)).valuesAt(x, y);
    }

    void forget() {
        last = null;
    }

    private Rendering draw(int index, int width, int height, double density) {
        Exhibit exhibit = source.get().orElse(NOTHING);
        boolean stored = index >= 0 && index < exhibit.frameCount();
        Figure figure = stored ? exhibit.frames().apply(index) : Figure.message("That time is no longer stored.");
        int across = Math.max(SMALLEST_SIDE, width);
        int down = Math.max(SMALLEST_SIDE, height);
        double fitting = Math.min(Math.max(1, density), (double) MOST_PIXELS / Math.max(across, down));
        Rendering rendering = new Rendering(figure, across, down, fitting);
        last = new Drawn(exhibit, index, width, height, rendering);
        return rendering;
    }
}
