package dev.dbadesk.intake.scripts;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.dbadesk.artifacts.RollbackPairs;
import dev.dbadesk.intake.submit.Fields;
import dev.dbadesk.service.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** An uploaded zip, read in place: nothing is ever unpacked under a name that the zip chose. */
public final class UploadedZip implements AutoCloseable {
  /** The index is held in memory, so reading it has a bound of its own. */
  private static final long MAX_INDEX_BYTES = 12 << 20;

  private final ZipFile zip;

  public UploadedZip(Path file) {
    try {
      BudgetedChannel channel =
          new BudgetedChannel(
              Files.newByteChannel(file), MAX_INDEX_BYTES, ScriptFolder::tooManyEntries);
      this.zip =
          ZipFile.builder().setSeekableByteChannel(channel).setIgnoreLocalFileHeader(true).get();
      channel.lift();
    } catch (IOException e) {
      throw Problem.malformed(
          "The upload is not a whole zip file. Zip the folder of scripts and send that.");
    }
  }

  public ScriptFolder folder() {
    List<ZipArchiveEntry> entries = Collections.list(zip.getEntries());
    if (entries.size() > ScriptFolder.MAX_ENTRIES) {
      throw ScriptFolder.tooManyEntries();
    }
    List<SourceFile> files = new ArrayList<>();
    for (ZipArchiveEntry entry : entries) {
      String path = nameOf(entry);
      if (Names.isAbsolute(path) || Names.segments(path).contains("..") || entry.isUnixSymlink()) {
        throw Problem.cannotRun(
            "The zip entry "
                + Fields.excerpt(path)
                + " is a link or leads outside its folder. Zip the folder again, with plain files and relative paths.");
      }
      if (!path.endsWith("/") && !path.endsWith("\\") && !ScriptFolder.isLitter(path)) {
        files.add(
            new SourceFile(
                String.join("/", Names.segments(path)), entry.getSize(), () -> read(entry)));
      }
    }
    String wrapper = wrapperOf(files);
    return new ScriptFolder(
        files.stream()
            .map(
                file ->
                    new SourceFile(
                        file.name().substring(wrapper.length()), file.size(), file.bytes()))
            .toList(),
        wrapper);
  }

  /** Zipping a folder and zipping its content must give the same release. */
  private static String wrapperOf(List<SourceFile> files) {
    Set<String> outermost =
        files.stream()
            .map(file -> file.name().substring(0, file.name().indexOf('/') + 1))
            .collect(Collectors.toSet());
    return outermost.size() == 1 && outermost.stream().noneMatch(RollbackPairs::isInFolder)
        ? outermost.iterator().next()
        : "";
  }

  /** Many tools write UTF-8 without saying so; Windows Explorer writes its OEM code page. */
  private static String nameOf(ZipArchiveEntry entry) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(entry.getRawName())).toString();
    } catch (CharacterCodingException e) {
      return new String(entry.getRawName(), Charset.forName("IBM850"));
    }
  }

  /** The library does not check an entry's CRC, and a damaged script could still be valid T-SQL. */
  private InputStream read(ZipArchiveEntry entry) throws IOException {
    if (!zip.canReadEntryData(entry)) {
      throw new IOException("it is encrypted, or packed by a method other than deflate");
    }
    return new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = super.read(into, offset, length);
        if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
          throw new IOException("the zip is damaged");
        }
        return count;
      }
    };
  }

  @Override
  public void close() throws IOException {
    zip.close();
  }
}
