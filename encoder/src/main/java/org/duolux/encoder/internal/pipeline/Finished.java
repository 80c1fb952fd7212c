package org.duolux.encoder.internal.pipeline;

import org.jspecify.annotations.Nullable;

/**
 * A picture with its corrections: all that the file needs. Its samples have gone back to their pools.
 *
 * @param fingerprint that of the decoded base
 */
public record Finished(Enhanced picture, int fingerprint, byte @Nullable [] corrections) {}
