package dev.dbadesk.sandbox;

/** A command and the line of its batch on which it starts. */
record Statement(int line, Command command) {}
