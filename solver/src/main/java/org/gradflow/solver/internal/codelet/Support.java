package org.gradflow.solver.internal.codelet;

/** What compiled kernels call. */
final class Support {
    private static final ThreadLocal<double[]> ROOM = ThreadLocal.withInitial(() -> new double[0]);

    private Support() {}

    /** Where the parts of a kernel hand values on. A kernel calls no other, so one array serves a whole thread. */
    static double[] room(int length) {
        double[] room = ROOM.get();
        if (room.length < length) {
            room = new double[length];
            ROOM.set(room);
        }
        return room;
    }

    static double min(double value, double other) {
        return other < value ? other : value;
    }

    static double ifPositive(double test, double first, double second) {
        return test > 0 ? first : second;
    }

    static double max(double value, double other) {
        return other > value ? other : value;
    }
}
