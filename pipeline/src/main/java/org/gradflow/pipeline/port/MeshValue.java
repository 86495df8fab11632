package org.gradflow.pipeline.port;

import static org.gradflow.pipeline.table.Numbers.brief;
import static org.gradflow.pipeline.table.Numbers.count;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.gradflow.mesh.Mesh;
import org.gradflow.solver.Space;
import org.jspecify.annotations.Nullable;

/** Cells and a degree. It is quick to make and known at configure time, so it is its own spec. */
public record MeshValue(Space space) implements Summarized {
    /** 1 or 2. */
    public int dimension() {
        return space.mesh().dimension();
    }

    /** The number of coefficients in one state. */
    public long unknowns() {
        return (long) space.mesh().cellCount() * space.coefficientsPerCell();
    }

    @Override
    public String summary() {
        return count(space.mesh().cellCount(), "cell") + " of degree " + space.degree() + " on " + extent();
    }

    @Override
    public Map<String, String> details() {
        Mesh mesh = space.mesh();
        Map<String, String> details = new LinkedHashMap<>();
        details.put("Domain", extent());
        details.put("Geometry", dimension() + "D " + mesh.geometry().name().toLowerCase(Locale.ROOT));
        details.put("Cells", mesh.cellCount() + ", of degree " + space.degree());
        details.put("Unknowns", Long.toString(unknowns()));
        details.put("Sides", mesh.boundaryNames().isEmpty() ? "none" : String.join(", ", mesh.boundaryNames()));
        if (!mesh.regionNames().isEmpty()) {
            details.put("Regions", String.join(", ", mesh.regionNames()));
        }
        return details;
    }

    private String extent() {
        Mesh mesh = space.mesh();
        String x = "[" + brief(mesh.xMin()) + ", " + brief(mesh.xMax()) + "]";
        return dimension() == 1 ? x : x + " × [" + brief(mesh.yMin()) + ", " + brief(mesh.yMax()) + "]";
    }

    /** Equal when the mesh and the degree are. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MeshValue that
                && space.degree() == that.space.degree()
                && space.mesh().equals(that.space.mesh());
    }

    @Override
    public int hashCode() {
        return Objects.hash(space.degree(), space.mesh());
    }
}
