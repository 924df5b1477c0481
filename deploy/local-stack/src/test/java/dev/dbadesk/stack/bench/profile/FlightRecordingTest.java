package dev.dbadesk.stack.bench.profile;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlightRecordingTest {
  @Test
  void recordsEvenShortWaitsButNotTheEnvironment(@TempDir Path temporary) throws Exception {
    Path folder = temporary.resolve("my profiles");
    FlightRecording.prepare(folder);

    FlightRecording recording =
        FlightRecording.start(folder, "part", Map.of("tests", ProcessHandle.current().pid()));
    try (FileChannel file =
        FileChannel.open(Files.createFile(folder.resolve("data")), StandardOpenOption.WRITE)) {
      file.force(true);
    }

    assertThat(recording.finish()).content().contains("Waiting for the disk");
    assertThat(RecordingFile.readAllEvents(folder.resolve("part-tests.jfr")))
        .extracting(event -> event.getEventType().getName())
        .doesNotContain("jdk.InitialEnvironmentVariable", "jdk.InitialSystemProperty");
  }
}
