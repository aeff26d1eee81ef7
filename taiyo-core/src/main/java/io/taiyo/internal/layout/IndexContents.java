package io.taiyo.internal.layout;

import java.util.Set;

/** What a collection holds. Asked only when a change could harm it. */
public interface IndexContents {

    boolean hasDocuments();

    boolean hasValuesIn(String field);

    /** Returns the fields in the index, those of dynamic patterns included. */
    Set<String> fieldNames();
}
