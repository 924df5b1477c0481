package dev.dbadesk.estate;

import java.nio.file.Path;
import java.util.List;

/** A folder that scripts may be read from, with the UNC and drive paths that people know it by. */
public record ScriptRoot(Path path, List<String> aliases) {}
