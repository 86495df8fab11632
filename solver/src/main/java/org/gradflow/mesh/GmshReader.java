package org.gradflow.mesh;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gradflow.InvalidInputException;

/** Reads plane meshes from Gmsh's formats 2.0 to 2.2, 4.0 and 4.1, as text or binary. */
public final class GmshReader {
    private static final Pattern BINARY_HEADER = Pattern.compile("(?i)\\$MeshFormat\\s++[\\d.]++\\s++1\\s");

    /** Comments may stand above the header. */
    private static final int HEADER_WITHIN = 1 << 16;

    private final GmshFile file;
    private final GmshCells cells;
    private final List<String> notes = new ArrayList<>();

    private GmshReader(GmshScanner in) {
        file = GmshFile.read(in);
        cells = new GmshCells(file);
    }

    /**
     * The mesh in a file's text. Physical curves become named boundaries and physical surfaces regions. A mesh with
     * triangles is split into quadrilaterals. {@link Mesh#notes} tells what was changed or left out.
     *
     * @throws InvalidInputException naming {@code file}, with the line or the element at fault
     */
    public static Mesh read(String text) {
        return new GmshReader(scanner(text)).mesh();
    }

    /** As {@link #read(String)}, from a binary file or one of text in UTF-8. */
    public static Mesh readBytes(byte[] content) {
        return new GmshReader(scanner(content)).mesh();
    }

    /** Whether a file's header calls it binary, so that it must not be decoded as text. */
    public static boolean isBinary(byte[] content) {
        int length = Math.min(content.length, HEADER_WITHIN);
        return BINARY_HEADER
                .matcher(new String(content, 0, length, StandardCharsets.ISO_8859_1))
                .find();
    }

    /** The cells that reading would give, found quickly and without storing any. Of a damaged file, too few. */
    public static long countCells(String text) {
        return GmshCensus.cells(scanner(text));
    }

    /** As {@link #countCells(String)}, for {@link #readBytes}. */
    public static long countCells(byte[] content) {
        return GmshCensus.cells(scanner(content));
    }

    private static GmshScanner scanner(String text) {
        return new GmshScanner(text, false);
    }

    private static GmshScanner scanner(byte[] content) {
        boolean raw = isBinary(content);
        return new GmshScanner(new String(content, raw ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8), raw);
    }

    private Mesh mesh() {
        Polygons polygons = cells.polygons();
        Map<String, BitSet> boundaries = file.hasLostItsGroups() ? new LinkedHashMap<>() : boundaries();
        noteUnnamedEdges(boundaries);
        noteWhatIsLost();
        long triangles = IntStream.range(0, polygons.count())
                .filter(cell -> polygons.sides(cell) == 3)
                .count();
        return triangles == 0
                ? new Mesh(
                        new Quadrilaterals(polygons, cells.opposites(), boundaries),
                        Geometry.CARTESIAN,
                        regions(),
                        notes)
                : split(triangles, boundaries);
    }

    private void noteWhatIsLost() {
        if (file.hasLostItsGroups()) {
            notes.add("The mesh file names physical groups, but no element is in one, so the mesh has no named sides"
                    + " or regions. \"Save all\" (-save_all, Mesh.SaveAll) does that in format 2: save without it, or"
                    + " in format 4.1.");
        }
        if (file.isPeriodic()) {
            notes.add("The mesh file pairs periodic curves. They are not joined, but read as ordinary boundaries.");
        }
        if (file.cells().stream()
                .anyMatch(cell -> cell.type().nodes() > cell.type().corners())) {
            notes.add("The mesh file has elements of higher order. Only their corners are used, so curved edges become"
                    + " straight. The order of the solution is set by degree.");
        }
        long partition = file.cells().get(0).partition();
        if (partition > 0
                && file.cells().stream().allMatch(cell -> cell.partition() == partition || cell.partition() < 0)) {
            notes.add("All cells of the mesh file are in partition " + partition + ". If Gmsh saved one file for each"
                    + " partition, this is only a part of the domain.");
        }
    }

    /** The cells of each physical surface, under its name or else its number. */
    private Regions regions() {
        Map<String, IntStream.Builder> listed = new LinkedHashMap<>();
        file.surfaceNames().values().forEach(name -> listed.put(name, IntStream.builder()));
        for (int i = 0; i < file.cells().size(); i++) {
            for (long group : file.cells().get(i).groups()) {
                String name = file.surfaceNames().getOrDefault(group, Long.toString(group));
                listed.computeIfAbsent(name, key -> IntStream.builder()).add(cells.cellOf(i));
            }
        }
        Map<String, int[]> regions = new LinkedHashMap<>();
        listed.forEach((name, members) ->
                regions.put(name, members.build().sorted().distinct().toArray()));
        regions.values().removeIf(members -> members.length == 0);
        return new Regions(regions);
    }

    private Mesh split(long triangles, Map<String, BitSet> boundaries) {
        Subdivision subdivision = new Subdivision(cells.polygons(), cells.opposites());
        Polygons fine = subdivision.fine();
        if (!fine.isConvex()) {
            throw new InvalidInputException(
                    GmshScanner.SETTING,
                    "some cells are too small or thin for the round-off of their coordinates. Move the origin into"
                            + " the domain, or mesh it more evenly.");
        }
        boundaries.replaceAll((name, edges) -> subdivision.halves(edges));
        long others = cells.polygons().count() - triangles;
        notes.add(
                0,
                "Each triangle (" + triangles + ") was split into three quadrilaterals"
                        + (others == 0 ? "" : ", and each quadrilateral (" + others + ") into four to match")
                        + ", which gives " + fine.count() + " cells.");
        Edges edges = new Edges(fine, (edge, other) -> new IllegalStateException("split cells overlap"));
        return new Mesh(
                new Quadrilaterals(fine, edges.opposites(), boundaries),
                Geometry.CARTESIAN,
                regions().map(subdivision::parts),
                notes);
    }

    /** The boundary edges of each physical curve, under its name or else its number. */
    private Map<String, BitSet> boundaries() {
        Map<String, BitSet> boundaries = new LinkedHashMap<>();
        file.curveNames().values().forEach(name -> edgesNamed(name, boundaries));
        Set<String> inside = new LinkedHashSet<>();
        for (GmshParser.Element line : file.lines()) {
            int edge = cells.edgeOf(line);
            for (long group : line.groups()) {
                String name = file.curveNames().getOrDefault(group, Long.toString(group));
                BitSet edges = edgesNamed(name, boundaries);
                if (edge >= 0 && cells.opposites()[edge] < 0) {
                    edges.set(edge);
                } else {
                    inside.add(name);
                }
            }
        }
        boundaries.forEach((name, edges) -> {
            if (edges.isEmpty()) {
                notes.add("The physical curve \"" + name + "\" is not on the boundary and is ignored.");
            } else if (inside.contains(name)) {
                notes.add("Part of the physical curve \"" + name + "\" is not on the boundary and is ignored.");
            }
        });
        boundaries.values().removeIf(BitSet::isEmpty);
        return boundaries;
    }

    private static BitSet edgesNamed(String name, Map<String, BitSet> boundaries) {
        BitSet edges = boundaries.computeIfAbsent(name, key -> new BitSet());
        if (boundaries.size() > Quadrilaterals.MAX_BOUNDARIES) {
            throw new InvalidInputException(
                    GmshScanner.SETTING,
                    "the mesh has more than " + Quadrilaterals.MAX_BOUNDARIES
                            + " physical curves. Put curves with the same condition into one group.");
        }
        return edges;
    }

    private void noteUnnamedEdges(Map<String, BitSet> boundaries) {
        BitSet named = new BitSet();
        boundaries.values().forEach(named::or);
        int[] opposites = cells.opposites();
        long unnamed = IntStream.range(0, opposites.length)
                .filter(edge -> cells.polygons().start(edge) >= 0 && opposites[edge] < 0 && !named.get(edge))
                .count();
        if (unnamed > 0 && !boundaries.isEmpty()) {
            notes.add(unnamed + " of the " + (unnamed + named.cardinality()) + " boundary edges in the mesh file are"
                    + " in no physical curve. They are closed walls unless a condition is set for \"all\".");
        }
    }
}
