/** Keeps only the parts of a master that the later stages can need. */
@NullMarked
package org.duolux.encoder.internal.sparse;

import org.jspecify.annotations.NullMarked;
