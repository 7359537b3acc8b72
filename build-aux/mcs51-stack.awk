# Prints the most bytes of stack that an 8051 program can use, given all its assembly files:
# the deepest calls from main(), with every routine named *_interrupt nested on top.

function depth(name,    i, deepest, through) {
    if (name in known)
        return known[name]
    if (!(name in peak) || name in visiting) {
        print "cannot bound the stack: " name " is recursive or undefined" > "/dev/stderr"
        failed = 1
        return 0
    }
    visiting[name] = 1
    deepest = peak[name]
    for (i = 1; i <= calls[name]; i++) {
        through = cost[name, i] + depth(callee[name, i])
        if (through > deepest)
            deepest = through
    }
    return known[name] = deepest
}

function add_call(target, bytes) {
    callee[routine, ++calls[routine]] = target
    cost[routine, calls[routine]] = bytes
}

{ sub(/;.*/, "") }

/^_[A-Za-z0-9_]+:/ {
    routine = substr($1, 1, index($1, ":") - 1)
    peak[routine] = pushed = 0
}

# An assembly routine's own helpers and jumps count as part of it.
/^[A-Za-z][A-Za-z0-9_]*:/ { peak[substr($1, 1, index($1, ":") - 1)] += 0 }
{ sub(/^[A-Za-z0-9_$]+:+/, "") }

$1 == "push" && ++pushed > peak[routine] { peak[routine] = pushed }
$1 == "pop" && pushed > 0 { pushed-- }
$1 ~ /^[al]call$/ { add_call($2, pushed + 2) }
$1 ~ /^[als]jmp$/ && $2 ~ /^_/ { add_call($2, pushed) }

END {
    total = depth("_main")
    for (name in peak)
        if (name ~ /_interrupt$/)
            total += 2 + depth(name)
    print total
    exit failed
}
