"""What a student is told to think about, for each kind of edit. No text says what to write."""

SLIPS = {
    "argument": "the arguments of a call",
    "bound": "the bounds",
    "call": "what a value has to go through before it is used",
    "comparison": "the comparison",
    "condition": "the condition",
    "constant": "the constants",
    "copy": "whether an object is shared or copied",
    "formula": "the formula",
    "function": "the choice of function",
    "guard": "whether some case needs a condition of its own",
    "indentation": "the indentation: which loop or branch this belongs to",
    "jump": "what runs next, and how often",
    "memory": "whether the same work is done again and again",
    "missing": "whether a step is missing near here",
    "name": "whether each name is the one that you mean",
    "off by one": "whether a number is off by one",
    "operator": "the operators",
    "order": "the order of things",
    "overwritten": "whether a variable is overwritten while its old value is needed",
    "place": "the moment at which this runs",
    "sign": "the signs",
    "statement": "whether this step should happen",
    "surplus": "whether each part belongs here",
    "term": "whether a part is missing",
    "type": "the type of each value",
    "update": "how the new value is combined with the old",
    "value": "whether each value is the one that you mean",
}

TRAPS = {
    "one object, many times": "This fills a container with one and the same object, not with "
    "copies of it. What is changed through one entry shows in all the others.",
    "a mutable default": "A default value is made once, when the function is defined. All calls "
    "share it, with whatever earlier calls have put into it.",
    "state that outlives a call": "This object is made once, when the file is loaded. All calls "
    "and all instances share it, with whatever was put into it before.",
    "a changed argument": "This changes an object that belongs to the caller. Another name for an "
    "object is no copy of it, and a shallow copy still shares what is inside.",
    "an iterator used twice": "An iterator can be walked only once. After that it is empty, and "
    "no error says so.",
    "a discarded result": "This works out a new value and leaves the old one as it was. Nothing "
    "keeps the new one.",
    "a method that returns None": "This method changes its object in place, and returns None.",
    "a variable read too late": "A lambda reads a variable when it is called, not when it is "
    "made. By then the variable has moved on.",
}
