package org.gradflow.mesh;

import org.gradflow.InvalidInputException;

/** The layouts of Gmsh files that can be read, each as text or in binary. */
enum GmshFormat {
    /** Formats 2.0 to 2.2: flat lists, and each element carries its physical group. */
    V2,
    /** Blocks by entity, which carries the groups. */
    V40,
    /** As 4.0, but a block lists its nodes' numbers before their coordinates, and the numbers are wider. */
    V41;

    static final String EXPORT =
            "Export it from Gmsh as \"Version 4 ASCII\", or run: gmsh FILE -save -format msh41 -o NEW.msh";

    /** Reads up to the end of $MeshFormat, and tells the scanner how numbers are stored. */
    static GmshFormat read(GmshScanner in) {
        for (String word = in.word(); !word.equalsIgnoreCase("$MeshFormat"); word = in.word()) {
            if (word.equalsIgnoreCase("$NOD") || word.equalsIgnoreCase("$NOE")) {
                throw in.error("this is Gmsh's old format 1, but only formats 2 and 4 can be read. " + EXPORT);
            }
            if (word.isEmpty()) {
                throw new InvalidInputException(
                        GmshScanner.SETTING,
                        "this is not a Gmsh mesh: it has no $MeshFormat section. Mesh a .geo file first with"
                                + " \"gmsh -2 FILE.geo\", and choose the .msh file.");
            }
        }
        String version = in.word();
        GmshFormat format;
        if (version.matches("2(\\.[012]?0*+)?")) {
            format = V2;
        } else if (version.matches("4(\\.0*+)?")) {
            format = V40;
        } else if (version.matches("4\\.10*+")) {
            format = V41;
        } else {
            throw in.error("format " + GmshScanner.quote(version) + " cannot be read, only 2.0 to 2.2, 4.0 and 4.1. "
                    + EXPORT);
        }
        boolean binary = in.integer("the file type") != 0;
        long width = in.integer("the size of a number");
        if (binary) {
            if (width != Long.BYTES && (width != Integer.BYTES || format != V41)) {
                throw in.error("binary numbers of " + width + " bytes cannot be read. " + EXPORT);
            }
            in.useBinary(format == V2 ? Integer.BYTES : (int) width);
        }
        in.expect("$EndMeshFormat");
        return format;
    }
}
