package org.gradflow.mesh;

import java.util.Arrays;
import org.gradflow.InvalidInputException;
import org.gradflow.mesh.GmshParser.Element;

/** Counts the cells that a Gmsh file will give, without storing any of it. */
final class GmshCensus implements GmshParser.Listener {
    private long triangles;
    private long quadrilaterals;
    private long[] previous = {};

    private GmshCensus() {}

    /** Of a damaged file, those before the damage, which reading the file will then report. */
    static long cells(GmshScanner in) {
        GmshCensus census = new GmshCensus();
        try {
            GmshParser.parse(in, census);
            return census.total();
        } catch (InvalidInputException e) {
            return census.total();
        }
    }

    private long total() {
        return triangles == 0 ? quadrilaterals : 3 * triangles + 4 * quadrilaterals;
    }

    @Override
    public void element(Element element) {
        // In format 2, Gmsh repeats an element at once for each further physical group that it is in.
        if (!Arrays.equals(previous, element.nodes())) {
            triangles += element.type().corners() == 3 ? 1 : 0;
            quadrilaterals += element.type().corners() == 4 ? 1 : 0;
        }
        previous = element.nodes();
    }
}
