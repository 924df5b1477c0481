package dev.dbadesk.stack;

import dev.dbadesk.estate.ConfigException;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.EstateFile;
import dev.dbadesk.stack.host.StackException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The estate files that the services are given. */
record EstateFiles(List<Path> files) {
  EstateFiles {
    files = files.stream().map(Path::toAbsolutePath).toList();
    for (Path file : files) {
      if (file.toString().contains(",")) {
        throw new StackException(
            "The services take a comma to separate estate files, so "
                + file
                + " cannot be used. Choose a path without one.");
      }
    }
  }

  /** Reads them as the services will, so that a mistake does not cost a start-up. */
  Estate check(Map<String, String> moreVariables) {
    Map<String, String> variables = new HashMap<>(System.getenv());
    variables.putAll(moreVariables);
    try {
      return EstateFile.read(files, variables);
    } catch (ConfigException e) {
      throw new StackException(String.valueOf(e.getMessage()), e);
    }
  }

  String joined() {
    return files.stream().map(Path::toString).collect(Collectors.joining(","));
  }
}
