/** What a chunk knows of the frames around it, so that its SDR picture meets its neighbours'. */
@NullMarked
package org.duolux.encoder.internal.chunk;

import org.jspecify.annotations.NullMarked;
