/** What the eye would make of the scene itself: glare, lost detail, night vision and motion blur. Also grey. */
@NullMarked
package org.duolux.tone.internal.effect;

import org.jspecify.annotations.NullMarked;
