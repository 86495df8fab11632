package org.gradflow.mesh;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.gradflow.mesh.GmshParser.Element;
import org.gradflow.mesh.GmshParser.Node;

/** What a Gmsh file holds, under the file's own numbers. */
final class GmshFile implements GmshParser.Listener {
    private final GmshScanner in;
    private final Map<Long, Node> nodes = new HashMap<>();
    private final List<Element> cells = new ArrayList<>();
    private final List<Element> lines = new ArrayList<>();
    private final Map<Long, String> curveNames = new LinkedHashMap<>();
    private final Map<Long, String> surfaceNames = new LinkedHashMap<>();
    private boolean periodic;

    private GmshFile(GmshScanner in) {
        this.in = in;
    }

    static GmshFile read(GmshScanner in) {
        GmshFile file = new GmshFile(in);
        GmshParser.parse(in, file);
        return file;
    }

    Map<Long, Node> nodes() {
        return nodes;
    }

    /** The triangles and quadrilaterals. */
    List<Element> cells() {
        return cells;
    }

    List<Element> lines() {
        return lines;
    }

    /** The names of the physical groups of curves that have one. */
    Map<Long, String> curveNames() {
        return curveNames;
    }

    Map<Long, String> surfaceNames() {
        return surfaceNames;
    }

    /** Whether the file pairs up periodic curves. */
    boolean isPeriodic() {
        return periodic;
    }

    /** Whether groups are named, but no element is in any. */
    boolean hasLostItsGroups() {
        return curveNames.size() + surfaceNames.size() > 0
                && lines.stream().allMatch(line -> line.groups().isEmpty())
                && cells.stream().allMatch(cell -> cell.groups().isEmpty());
    }

    @Override
    public void element(Element element) {
        if (element.type().dimension() > 0) {
            (element.type().dimension() == 1 ? lines : cells).add(element);
        }
    }

    @Override
    public boolean wantsNodes() {
        return true;
    }

    @Override
    public void node(long tag, Node node) {
        Node earlier = nodes.put(tag, node);
        if (earlier != null && !earlier.equals(node)) {
            throw in.error("node " + tag + " is defined twice. Give each node its own number.");
        }
    }

    @Override
    public void name(long dimension, long group, String name) {
        if (dimension == 1 || dimension == 2) {
            (dimension == 1 ? curveNames : surfaceNames).put(group, name);
        }
    }

    @Override
    public void periodic() {
        periodic = true;
    }
}
