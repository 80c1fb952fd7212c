/** The test vectors that the jar carries, and their manifests. */
@NullMarked
package org.duolux.conformance.internal.vector;

import org.jspecify.annotations.NullMarked;
