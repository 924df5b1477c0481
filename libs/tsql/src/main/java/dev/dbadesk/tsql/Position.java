package dev.dbadesk.tsql;

/** A line of a file, counted from 1 as an editor does. */
public record Position(String file, int line) {}
