package org.knime.core.data;

public interface DataRow extends Iterable<DataCell> {
    RowKey getKey();

    DataCell getCell(int index);
}
