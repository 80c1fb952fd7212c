/** What a player embeds: a reader that opens a Duolux file and gives its HDR frames. */
@NullMarked
package org.duolux.decoder;

import org.jspecify.annotations.NullMarked;
