/** The types that the reader and the writer share: pictures, primaries, rates and the exception for bad input. */
@NullMarked
package org.duolux.format;

import org.jspecify.annotations.NullMarked;
