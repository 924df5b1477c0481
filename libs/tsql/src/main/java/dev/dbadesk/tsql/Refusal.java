package dev.dbadesk.tsql;

/** A statement that SQL Server will not run inside a user transaction. */
public record Refusal(String statement, Position position) {}
