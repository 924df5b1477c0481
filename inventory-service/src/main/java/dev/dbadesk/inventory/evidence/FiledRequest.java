package dev.dbadesk.inventory.evidence;

/** A request whose log is in the zip. */
public record FiledRequest(Verification request, Exhibit log) {}
