package dev.dbadesk.inventory.listing;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Part of a list.
 *
 * @param next the link to the rest, relative to the base URL; absent on the last page
 */
public record Page<T>(List<T> items, @Nullable String next) {}
