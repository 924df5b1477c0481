package dev.dbadesk.tsql;

/** A script under its canonical name: its path in the release, with {@code /}. */
public record ScriptFile(String name, TextEncoding encoding, ByteSource bytes) {}
