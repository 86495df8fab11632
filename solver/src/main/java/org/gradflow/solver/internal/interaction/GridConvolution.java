package org.gradflow.solver.internal.interaction;

import java.util.Arrays;
import org.gradflow.solver.internal.data.CellIntegrals;

/**
 * W*u on a uniform mesh, by the Fourier transform on a grid that is padded to twice its size.
 *
 * <p>As W is even, the transform of a block's entry is real if its two modes have total degrees of the same parity, and
 * otherwise imaginary. With the odd modes stored as imaginary parts, each frequency has a real symmetric matrix.
 */
final class GridConvolution implements Convolution {
    private final Modes modes;
    private final int m;
    private final int columns;
    private final int rows;
    private final int paddedColumns;
    private final int paddedRows;
    private final Fourier alongX;
    private final Fourier alongY;

    /** Each cell's place in the padded grid, in which x runs fastest. */
    private final int[] places;

    /** For each row i of a block, by place or frequency, its entries up to the diagonal. */
    private final double[][] symbol;

    /** Real and imaginary parts, by place and mode. */
    private final double[][] data;

    private final double[][] spare;
    private final double[][] swappedData;
    private final double[][] swappedSpare;

    GridConvolution(Kernel kernel, Layout layout) {
        modes = kernel.cellModes;
        m = modes.count;
        columns = (int) layout.count[0];
        rows = (int) layout.count[1];
        paddedColumns = Fourier.lengthFor(2 * columns - 1);
        paddedRows = Fourier.lengthFor(2 * rows - 1);
        alongX = new Fourier(paddedColumns);
        alongY = new Fourier(paddedRows);
        places = new int[layout.cells()];
        Arrays.setAll(places, cell -> place((int) layout.index(cell, 0), (int) layout.index(cell, 1)));
        int size = Math.multiplyExact(paddedColumns * paddedRows, m);
        data = new double[2][size];
        spare = new double[2][size];
        swappedData = new double[][] {data[1], data[0]};
        swappedSpare = new double[][] {spare[1], spare[0]};
        symbol = new double[m][];
        Arrays.setAll(symbol, i -> new double[paddedColumns * paddedRows * (i + 1)]);
        try {
            integrate(new Blocks(kernel.formula, modes), layout.size(0, 0), layout.size(0, 1));
        } catch (CellIntegrals.NotFinite e) {
            throw KernelCheck.undefined(e, modes.dimension);
        }
        double volume = layout.size(0, 0) * layout.size(0, 1);
        for (int i = 0; i < m; i++) {
            transformRow(i, volume * volume / paddedColumns / paddedRows);
        }
    }

    private int place(int x, int y) {
        return Math.floorMod(x, paddedColumns) + paddedColumns * Math.floorMod(y, paddedRows);
    }

    /** Computes the blocks for half of the offsets. The opposite offset has the transpose. */
    private void integrate(Blocks blocks, double width, double height) {
        double scale = blocks.scale(width, height);
        double[][] below = new double[0][];
        for (int y = 1 - modes.dimension; y < rows; y++) {
            int row = y;
            double[][] above = new double[2 * columns][];
            Arrays.setAll(above, i -> blocks.square(width, height, i - columns, row, scale));
            for (int x = y == 0 ? 0 : 1 - columns; x < columns && y >= 0; x++) {
                int at = x + columns;
                double[] block = modes.dimension == 1
                        ? blocks.block(above[at - 1], above[at])
                        : blocks.block(below[at - 1], below[at], above[at - 1], above[at]);
                for (int i = 0; i < m; i++) {
                    for (int k = 0; k <= i; k++) {
                        symbol[i][place(x, y) * (i + 1) + k] = block[i * m + k];
                        symbol[i][place(-x, -y) * (i + 1) + k] = block[k * m + i];
                    }
                }
            }
            below = above;
        }
    }

    private void transformRow(int i, double factor) {
        double[] row = symbol[i];
        System.arraycopy(row, 0, data[0], 0, row.length);
        Arrays.fill(data[1], 0);
        for (int y = 0; y < paddedRows; y++) {
            alongX.transform(data, spare, y * paddedColumns * (i + 1), i + 1);
        }
        alongY.transform(data, spare, 0, paddedColumns * (i + 1));
        for (int at = 0; at < row.length; at++) {
            int turn = parity(at % (i + 1)) - parity(i);
            row[at] = factor * (turn == 0 ? data[0][at] : turn * data[1][at]);
        }
    }

    private int parity(int mode) {
        return modes.totalDegree(mode) % 2;
    }

    @Override
    public void apply(double[] legendreCoefficients, double[] moments) {
        Arrays.fill(data[0], 0);
        Arrays.fill(data[1], 0);
        for (int cell = 0; cell < places.length; cell++) {
            for (int k = 0; k < m; k++) {
                data[parity(k)][places[cell] * m + k] = legendreCoefficients[cell * m + k];
            }
        }
        for (int y = 0; y < rows; y++) {
            alongX.transform(data, spare, y * paddedColumns * m, m);
        }
        alongY.transform(data, spare, 0, paddedColumns * m);
        multiply();
        alongY.transform(swappedSpare, swappedData, 0, paddedColumns * m);
        for (int y = 0; y < rows; y++) {
            alongX.transform(swappedSpare, swappedData, y * paddedColumns * m, m);
        }
        for (int cell = 0; cell < places.length; cell++) {
            for (int i = 0; i < m; i++) {
                moments[cell * m + i] = spare[parity(i)][places[cell] * m + i];
            }
        }
    }

    /** From {@link #data} into {@link #spare}. */
    private void multiply() {
        double[] re = data[0];
        double[] im = data[1];
        double[] newRe = spare[0];
        double[] newIm = spare[1];
        for (int frequency = 0; frequency < paddedColumns * paddedRows; frequency++) {
            int at = frequency * m;
            for (int i = 0; i < m; i++) {
                double[] row = symbol[i];
                int start = frequency * (i + 1);
                double ownRe = re[at + i];
                double ownIm = im[at + i];
                double sumRe = row[start + i] * ownRe;
                double sumIm = row[start + i] * ownIm;
                for (int k = 0; k < i; k++) {
                    double entry = row[start + k];
                    sumRe += entry * re[at + k];
                    sumIm += entry * im[at + k];
                    newRe[at + k] += entry * ownRe;
                    newIm[at + k] += entry * ownIm;
                }
                newRe[at + i] = sumRe;
                newIm[at + i] = sumIm;
            }
        }
    }
}
