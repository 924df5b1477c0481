package dev.dbadesk.catalog.access;

import java.util.UUID;

/**
 * One request's reason for a login to hold a right.
 *
 * @param before how the login stood before the first of the claims on this right
 */
public record Claim(
    UUID request, Right right, Standing before, Standing given, boolean temporary) {}
