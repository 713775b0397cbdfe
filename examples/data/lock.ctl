# Two processes share a lock. Each waits, enters when the lock is free, and leaves.
bits wait1 in1 wait2 in2 lock
init !wait1 & !in1 & !wait2 & !in2 & !lock

# A primed name is the value after the step. Bits that a step does not prime keep their values.
step !wait1 & !in1 & wait1'
step wait1 & !lock & !wait1' & in1' & lock'
step in1 & !in1' & !lock'
step !wait2 & !in2 & wait2'
step wait2 & !lock & !wait2' & in2' & lock'
step in2 & !in2' & !lock'

never in1 & in2

canEnter = EF in1
neverLockedOut = AG canEnter
check neverLockedOut

# The second process can overtake the first for ever.
mustEnter = AF in1
neverStarves = AG wait1 -> mustEnter
check neverStarves

never wait1 & in2
