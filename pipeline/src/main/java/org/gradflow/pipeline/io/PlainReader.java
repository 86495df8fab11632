package org.gradflow.pipeline.io;

import java.io.IOException;
import java.io.Reader;

/** Ends every line in a plain line feed, and drops the marks that are no part of a text. */
final class PlainReader extends Reader {
    /** These also turn up inside files that were joined. */
    private static final char BYTE_ORDER_MARK = 0xFEFF;

    private static final char DOS_END_OF_FILE = 0x1A;

    private final Reader in;
    private final char[] buffer = new char[1 << 13];
    private int position;
    private int limit;

    /** Line ends that are known, but not yet handed out. */
    private int lineEnds;

    /** Carriage returns whose meaning depends on what follows: a line feed absorbs up to two. */
    private int returns;

    PlainReader(Reader in) {
        this.in = in;
    }

    @Override
    public int read(char[] target, int offset, int length) throws IOException {
        int count = 0;
        while (count < length) {
            if (lineEnds > 0) {
                lineEnds--;
                target[offset + count++] = '\n';
                continue;
            }
            int next = peek();
            if (next == BYTE_ORDER_MARK || next == DOS_END_OF_FILE || next == '\r') {
                returns += next == '\r' ? 1 : 0;
                position++;
            } else if (returns > 0) {
                lineEnds = next == '\n' ? Math.max(0, returns - 2) : returns;
                returns = 0;
            } else if (next >= 0) {
                target[offset + count++] = buffer[position++];
            } else {
                return count == 0 ? -1 : count;
            }
        }
        return count;
    }

    private int peek() throws IOException {
        if (position == limit) {
            position = 0;
            limit = Math.max(0, in.read(buffer));
        }
        return limit == 0 ? -1 : buffer[position];
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
