package dev.dbadesk.scriptrunner;

import dev.dbadesk.events.StepError;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a database's history leaves to run. Scripts are given by their positions in the manifest.
 *
 * @param skips why each script that is not due is not
 * @param toRecord those of them that are skipped on a person's word, which the journal has yet to
 *     note
 * @param refusal why nothing may run
 */
public record Selection(
    Map<Integer, String> skips, Set<Integer> toRecord, @Nullable StepError refusal) {}
