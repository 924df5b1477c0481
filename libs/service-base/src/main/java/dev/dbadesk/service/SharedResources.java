package dev.dbadesk.service;

import dev.dbadesk.artifacts.ArtifactStore;
import dev.dbadesk.estate.ConfigException;
import dev.dbadesk.estate.Estate;
import dev.dbadesk.estate.EstateFile;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/** The estate and the artifact store. Both open at start-up, so that a mistake stops it. */
public class SharedResources {
  @Produces
  @Startup
  @Singleton
  Estate estate(
      @ConfigProperty(name = "dbadesk.estate-file") List<String> files,
      @ConfigProperty(name = "dbadesk.logs-in-to-instances", defaultValue = "false") boolean logsIn,
      @ConfigProperty(name = "dbadesk.passwords-optional", defaultValue = "false")
          boolean optional) {
    List<Path> paths = files.stream().map(Path::of).toList();
    if (logsIn) {
      try {
        return EstateFile.read(paths, System.getenv());
      } catch (ConfigException e) {
        if (!optional) {
          throw e;
        }
        Logger.getLogger(SharedResources.class)
            .warnf("This service will log in to no instance. %s", e.getMessage());
      }
    }
    return EstateFile.readWithoutPasswords(paths, System.getenv());
  }

  @Produces
  @Startup
  @Singleton
  ArtifactStore artifacts(@ConfigProperty(name = "dbadesk.artifact-dir") Path folder)
      throws IOException {
    return new ArtifactStore(folder);
  }
}
