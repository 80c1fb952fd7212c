/** What a job reads and writes, and how it reports. */
@NullMarked
package org.duolux.media;

import org.jspecify.annotations.NullMarked;
