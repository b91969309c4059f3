/**
 * The scene that Python hands to the player. A *subject* names a thing whose style changes, such
 * as `v47`. All text is the user's or the narrator's, and is never read as markup.
 *
 * @typedef {object} Style
 * @property {string} [title] what the legend and the hover details call it
 * @property {"circle" | "square" | "hexagon" | "diamond" | "pentagon" | "tile"} [shape]
 * @property {string} [fill] this and the next two are names in the palette
 * @property {string} [stroke]
 * @property {string | null} [text] without it, the label stays hidden
 * @property {number} [width]
 * @property {number[]} [dash]
 * @property {number} [size] as a share of the usual radius
 * @property {string} [mark] written after the label
 * @property {string} [figure] written on the node, in the place of its label
 * @property {boolean} [turns] a node takes it on as a coin turns over
 *
 * @typedef {object} SceneNode
 * @property {string} id
 * @property {string} label
 * @property {number} x
 * @property {number} y
 * @property {string} [subject] what hovering here points at; by default, the id
 * @property {string} [vertex] the user's id, if a click here asks a query
 * @property {string} [name] what its file calls it, apart from its id
 * @property {string} [title]
 * @property {string} [style] until the film gives its id one
 * @property {string} [pinned] a style that never changes
 * @property {string} [caption] a caption that never changes
 * @property {number} [since] the step at which it appears
 * @property {number[]} [stubs] the steps at which it grows a stub
 * @property {[number, number][]} [region] an outline that is drawn instead of a shape
 *
 * @typedef {object} SceneEdge
 * @property {string} from
 * @property {string} to
 * @property {string[]} [keys] its style is that of the first of these that has one
 * @property {string} [style]
 * @property {string} [arrows] this and the next two are vis-network's
 * @property {boolean} [dashes]
 * @property {string} [label]
 * @property {number} [since]
 * @property {boolean} [isQuiet] drawn only while the step or the pointer is on it
 *
 * @typedef {object} Fold a disc that stands for neighbors which the query only saw
 * @property {string} holder the node through which they are reached
 * @property {string[]} members nodes, each a dot in the disc unless a sentence names it
 * @property {number} x
 * @property {number} y
 * @property {number} radius
 *
 * @typedef {object} SceneRow an edge with its vertices, or a vertex with its neighbors
 * @property {string} id
 * @property {string} label
 * @property {string[]} members nodes of the drawing
 * @property {boolean[]} [signs] in a clause, the value that makes each literal true
 * @property {number} [more] how many members are left out
 * @property {number} [since]
 *
 * @typedef {object} Drawing
 * @property {SceneNode[]} nodes
 * @property {SceneEdge[]} edges
 * @property {string} title
 * @property {string} [subtitle]
 * @property {string} [key] a stage is rebuilt only when this changes
 * @property {number} [radius] of a vertex; without it, the unit square is stretched over the pane
 * @property {number} [margin] how far regions reach, in radii
 * @property {[number, number] | null} [period] links longer than half of it wrap around
 * @property {number} [columns] how many nodes must fit side by side
 * @property {number} [rows]
 * @property {number} [height] only this much of the unit square is shown, from the bottom
 * @property {[number, string, number][]} [xTicks] place, label and the step at which it appears
 * @property {[number, string][]} [yTicks]
 * @property {Record<string, SceneNode>} [guests] by step: a node shown for that step alone
 * @property {boolean} [hasCaptions] show captions
 * @property {{of: string, center: string, home: Point[], whole: import("./canvas/expanse.js").Whole}} [sheet]
 *   it is a patch of something huge: of what, around which node, two corners of the part to show
 *   first, and where all of it would lie
 * @property {SceneRow[]} [table] listed beside a stage's picture, and in the place of a side pane's
 * @property {boolean} [isTree] each link leads from a parent to a child, so it can be folded
 * @property {boolean} [isDense] what a step is not about fades
 * @property {boolean} [isCrowd] its hyperedges have no room, and are just where their spokes meet
 * @property {boolean} [cloud] so many nodes that from far out they are bare dots
 * @property {Fold[]} [folds] this and the next two are a close-up's
 * @property {[number, number, string][]} [orbits] ovals around the origin: half the width, half the
 *   height, and a label
 * @property {string} [edgeNoun] what a fold calls a hyperedge
 *
 * @typedef {object} Step
 * @property {string} lead
 * @property {string} [text]
 * @property {Record<string, string>} [changes] id to style; `id#caption`, `id#label` and
 *   `id#figure` to text; `id#gauge` to a number from 0 to 1
 * @property {Record<string, number>} counters
 * @property {number} [chapter]
 * @property {number} [depth] deeper steps are folded into the next shallower one
 * @property {number} [panel]
 * @property {[number, number] | null} [line] a listing and a line in it
 * @property {string[]} [focus]
 * @property {string[]} [named] the subjects that the sentence names
 * @property {Record<string, string>} [tags] for nodes, and for links by their first key
 * @property {[string, string, string][]} [arrows] from, to and style
 * @property {number} [level] the height of a guide line in the side pane
 * @property {boolean} [mirror] draw the side pane's links on the stage too
 * @property {boolean} [is_open] the steps that this one sums up start unfolded
 * @property {number} [pace]
 * @property {Batch} [batch] playback shows this step together with the next ones
 * @property {string} [badge] the moment that the stage shows, such as a round
 * @property {Question} [question] what Predict asks before this step
 *
 * @typedef {object} Batch
 * @property {number} last the step that it ends with
 * @property {string} lead
 * @property {string} text
 * @property {string[]} named
 *
 * @typedef {object} Question shown like a step, on the picture of the step before
 * @property {string} topic
 * @property {string} lead
 * @property {string} text
 * @property {string[]} options
 * @property {number} answer
 * @property {string[]} focus
 * @property {string[]} named
 * @property {Record<string, string>} [tags]
 * @property {Record<string, string>} [changes] they hide what would give the answer away
 *
 * @typedef {object} Film
 * @property {string} key playback restarts only when this changes
 * @property {Step[]} steps
 * @property {Record<string, Style>} styles
 * @property {string[]} legend
 * @property {string[]} chapters
 * @property {{title: string, lines: string[]}[]} listings
 * @property {Debug} [debug]
 * @property {WhatIf} [whatIf]
 * @property {number} [start] the step to wait at; without it, the film plays from its first
 * @property {string} [flag] a warning that this is no ordinary run
 * @property {boolean} [isCut] its last step leaps to the end of a query that is too long to show
 * @property {string} [query]
 * @property {string} [root]
 * @property {string} [rootEnd] the other end, if a link was asked
 * @property {boolean} [asksLinks] links can be clicked
 * @property {string} [total] what the first counter is out of
 * @property {Drawing} [closeUp] shown in the place of the stage, until the last step
 * @property {SceneNode[]} [strays] vertices that it sees, and that the stage's sample leaves out
 * @property {Drawing[]} [panels]
 * @property {Record<string, [number, string][]>} [history] by subject: a step and a line of detail
 * @property {{title: string, paragraphs: string[], smallPrint?: string[], offers?: string[]}} [message] shown when
 *   there is no panel
 * @property {Record<string, string[]>} [rings] in a graph, the vertices of each edge that is a
 *   neighborhood, its center first. Edge `e7` shows as a ring around `v7`
 * @property {Remark} [remark]
 * @property {Record<string, string>} [glossary] in a lesson, that one's is used
 * @property {Pin} [pin] the answer, as it stays on the stage after this film
 * @property {{cells: string[], isCurrent: boolean}[]} [comparison] a small table by the counters
 * @property {[string, string][]} [figures] a second row of counters: a value and its label
 * @property {boolean} [still] a picture with a caption, and nothing to play
 * @property {Outline[]} [outlines]
 * @property {string} [run] it shows a global run. Playback carries on between two films of one run
 * @property {Record<string, Pin>} [heldPins] what the held query worked out
 *
 * @typedef {object} Outline a line around a part of the stage, drawn while its id has a style
 * @property {string} id
 * @property {[string, string][]} pairs it takes in these nodes, and the way between each two
 * @property {string[]} [regions] and all of the regions of these
 * @property {[string, string][]} [ties] and a narrow way between each two of these
 *
 * @typedef {object} Pin
 * @property {string} style
 * @property {string} label
 *
 * @typedef {object} Remark stands beside the last step's sentence
 * @property {string} text
 * @property {"plain" | "good" | "bad"} [tone]
 * @property {string[]} [offers] buttons, each of which the host knows by its label
 * @property {boolean} [isPending] the host has more to say, if it is asked
 * @property {boolean} [isLasting] it stands beside every step
 *
 * @typedef {object} Scene
 * @property {string} [solution] answers belong together for as long as this stays the same
 * @property {boolean} [isHolding] a query is held, to set beside the next ones
 * @property {Drawing} stage
 * @property {Film} film
 * @property {string | null} [notice] why the last request gave no query
 * @property {boolean} [isDebugging] the debugger is open, and stays so
 * @property {boolean} [runsQueries] the host can ask other vertices, also with other coins
 * @property {Sharing} [sharing]
 * @property {Download} [download] the file that the last request asked for
 * @property {SketchStart} [editor] the host shows the editor in the player's place
 * @property {number | null} [answers] when the request was made that this is the reply to
 * @property {string | number} [id] makes a repeated notice new data
 *
 * @typedef {object} DebugEvent
 * @property {string} kind
 * @property {string[]} [about] subjects
 * @property {Record<string, number[]>} [decides] the subjects whose state it changes, each with
 *   the steps that share in that
 * @property {Record<string, string>} [values] their new states, unless true or false
 * @property {number[]} [causes] earlier steps
 * @property {[string, string][]} [draws] a subject, and the name of its coin or rank
 *
 * @typedef {object} DebugSubject
 * @property {string} title
 * @property {string} [vertex] the user's id
 * @property {string} [name] what the pictures call it
 * @property {Record<string, string | number>} draws
 * @property {[string, string][]} [shares] draws of other subjects that concern this one too
 *
 * @typedef {object} Debug
 * @property {DebugEvent[]} events one for each step
 * @property {Record<string, DebugSubject>} subjects
 * @property {Record<string, {title: string, sides?: string[], most?: number}>} draws a coin has
 *   sides, and an offer runs from 1 to `most`
 *
 * @typedef {object} WhatIf
 * @property {string[]} alterations
 * @property {string} summary
 * @property {[string, string][]} changes a vertex, and how its answer changes
 * @property {Record<string, Pin>} pins
 *
 * @typedef {object} Comparison
 * @property {string} key
 * @property {{title: string, scene: Scene}[]} sides
 * @property {number | null} parting the first step whose sentence or picture differs
 * @property {{subject: string, steps: number[]} | null} dispute where each side decides it otherwise
 * @property {boolean} [isViolation] it opens at the dispute, and each side can be debugged
 *
 * @typedef {object} Lesson
 * @property {string} key
 * @property {string} [name] in links, if it is built in
 * @property {Record<string, string>} glossary
 * @property {Record<string, Drawing>} stages
 * @property {Record<string, Style>[]} styles
 * @property {LessonScene[]} scenes
 * @property {Stop[]} stops
 * @property {number} [start] the stop to open at; by default, where the visitor left this lesson
 * @property {string} [opening] the start is used once for each value of this
 * @property {string[]} [finished] the names of the lessons that the host knows to be finished
 * @property {boolean} hasNext
 * @property {boolean} hasPrevious
 *
 * @typedef {object} LessonScene
 * @property {string} stage one of the lesson's, as is the next
 * @property {number} styles
 * @property {Omit<Film, "styles">} film
 * @property {string} [link] to the same in Explore
 * @property {Chart} [chart] in the place of the stage, or beside a field
 * @property {{side: number, alive: string}} [field] the survivors of a torus, a bit each in base 64
 *
 * @typedef {{scene: number, step: number, names: string[]}} Place with the subjects to keep in view
 * @typedef {Place & {title: string, text: string, action?: Action, zoomsOut?: boolean}} Stop
 * @typedef {Place & {label: string, text: string, isGoal: boolean}} Choice
 *
 * @typedef {object} Action
 * @property {"click" | "pick" | "slide" | "drag" | "flip" | "answer"} gesture
 * @property {string} prompt
 * @property {Choice[]} choices
 * @property {number} shown the choice that a clicker gets
 * @property {string[]} [subjects] one for each choice of a click. In a flip, one for each bit of a
 *   choice's place
 * @property {number} [start] the choice at which a slider stands at first
 * @property {number[]} [ranks] of a drag, one for each choice
 *
 * @typedef {object} Chart
 * @property {string} axis
 * @property {string[]} columns
 * @property {number | null} current
 * @property {ChartRow[]} rows
 *
 * @typedef {object} ChartRow heights run from 0 to 1
 * @property {string} title
 * @property {{text: string, height: number, isOver: boolean}[]} bars of the first columns
 * @property {{text: string, height: number}} [limit]
 *
 * @typedef {object} Sharing
 * @property {string} [link] a query string, without the step
 * @property {string} [caveat]
 * @property {[string, string, string][]} files the name, title and use of each export
 *
 * @typedef {object} OnScreen what only the browser knows of the picture, for an export
 * @property {Size} size of the stage's pane
 * @property {number} unit the size of the type, as in `Palette`
 * @property {import("./canvas/camera.js").Pose} stage
 * @property {import("./canvas/camera.js").Pose | null} side
 * @property {boolean} isCloseUp
 * @property {number} out how far a huge lattice is zoomed out, from 0 to 1
 * @property {Record<string, Pin>} pins
 * @property {Step | null} overlay an open question or a "Why?", with the whole state as its changes
 *
 * @typedef {object} Download
 * @property {string} id
 * @property {string} [name]
 * @property {string} [base64]
 * @property {string} [error]
 *
 * @typedef {{vertex: string, hold?: true} | {hold: boolean}
 *   | {center: string} | {next: 1 | -1}
 *   | {export: string, step: number, onScreen: OnScreen} | {advise: true} | {offer: string}
 *   | {alter: {vertex: string, draw: string, to: number} | null}} Request what the player asks of its host
 *
 * @typedef {object} Sketch
 * @property {"graph" | "hypergraph"} kind
 * @property {{id: string, x: number, y: number}[]} vertices
 * @property {{id: string, members: string[]}[]} edges
 *
 * @typedef {object} SketchStart
 * @property {string} key
 * @property {Sketch} sketch
 * @property {number} radius
 * @property {Record<string, Style>} styles
 * @property {{vertices: number, edges: number}} limits
 *
 * @typedef {{x: number, y: number}} Point
 * @typedef {{width: number, height: number}} Size
 * @typedef {Point & Size} Box
 */

export {};
