/** What every input and output has in common: sources of masters, sinks of pictures, and their options. */
@NullMarked
package org.duolux.media.internal;

import org.jspecify.annotations.NullMarked;
