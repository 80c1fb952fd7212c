/** The {@code duolux} command. It parses arguments and prints; the work is done in the other modules. */
@NullMarked
package org.duolux.cli.internal;

import org.jspecify.annotations.NullMarked;
