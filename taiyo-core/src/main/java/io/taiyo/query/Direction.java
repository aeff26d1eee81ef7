package io.taiyo.query;

/** The direction of a sort. */
public enum Direction {
    /** The lowest value first. */
    ASC,
    /** The highest value first. */
    DESC
}
