"""The words by which headings and cells are known. All are in lower case."""


def names(text: str) -> frozenset[str]:
    """Return the names in a list with commas."""
    return frozenset(name.strip() for name in text.split(","))


def words(text: str) -> frozenset[str]:
    """Return the words in a list with spaces."""
    return frozenset(text.split())


# Time

TIME_UNITS = words(
    "h hr hrs hour hours s sec secs seconds ms min mins minutes day days weeks months years cycle "
    "cycles kcycles km miles revolutions revs operations actuations"
)
UNIT_OF = {
    spelling: spellings.split()[0]
    for spellings in (
        "hours h hr hrs hour std stunden heures horas 小时",
        "days d day tage jours dias días 天",
        "weeks wk wks week w wochen",
        "months mo mos mon mth mths month monate mois meses",
        "years y yr yrs year a jahre ans años",
        "minutes min mins minute m",
        "seconds s sec secs second",
        "ms milliseconds",
        "khours kh khr khrs",
        "cycles cycle cyc zyklen ciclos",
        "kcycles kilocycles",
        "km kms kilometers kilometres kilometer kilometre",
        "miles mi mile",
        "revolutions revs rev",
        "operations ops actuations",
    )
    for spelling in spellings.split()
}
TIME_WORDS = (TIME_UNITS - {"s", "min", "h"}) | words(
    "time times ttf life lives lifetime lifetimes age duration mileage runtime"
)
# A name made of these yields to one made of the words above: "Hours" beside "Kilometers".
SECOND_TIME_WORDS = words(
    "kilometers kilometres kms kilocycles survival endurance futime survtime stime tte tbf "
    "lifespan zeit stunden betriebsstunden lebensdauer laufzeit ausfallzeit zyklen lastwechsel "
    "temps heures durée tiempo horas ciclos"
)
# These may as well be a date or a covariate, so any other name of a time goes first.
LAST_TIME_WORDS = words("week month year distance odometer usage landings shots exit")
TIME_FILLERS = words(
    "t h s min to at of on in or failure fail test operating service run total million thousand "
    "survival event end state f suspension number"
)
PLAIN_WORDS = TIME_FILLERS | words(
    "millions thousands hundreds interval bound observation observed the unit units censoring x"
)
CALENDAR_WORDS = words("date dates datum stamp timestamp start started entry")
# Beside a time word, these name something other than the life: "Cure time", "Cell age".
COVARIATE_WORDS = words(
    "age cure curing soak dwell burn bake repair down downtime storage stored shelf per rate warm "
    "setup lead response rise ramp hold aging ageing anneal annealing exposure prior previous "
    "initial warranty planned rated nominal target design delay"
)

# Beside "time" or "duration", these say that it is the life: "Breakdown time".
LIFE_WORDS = words(
    "failed failures breakdown rupture fracture fatigue wear wearout crack death burnout running "
    "operation operational working use usage elapsed accumulated cumulative follow followup up "
    "censored censoring suspended observed observation measured recorded until before between "
    "final stop exit last field tested testing"
)
STEP_WORDS = words(
    "cycle preheat heat oven furnace idle charge discharge contact process etch mix wait weld "
    "pulse travel transit assembly experience"
)

# Inspections and late entry

LOWER_WORDS = words("lower low lo left lb l xl")
UPPER_WORDS = words("upper high hi right ub r u xr")
START_WORDS = words("start begin from tstart")
END_WORDS = words("end stop to finish tstop")
INSPECTION_WORDS = words(
    "inspection inspections inspected insp readout readouts checked check checkpoint found "
    "detected discovered visit"
)
LAST_WORDS = words("last previous prev prior latest")
WORKING_WORDS = words("ok good working alive passed pass intact")
ENTRY_WORDS = words("entry entered enter truncation truncated trunc trun truntime trunctime tl")
EARLIER_WORDS = (
    START_WORDS
    | ENTRY_WORDS
    | LAST_WORDS
    | INSPECTION_WORDS
    | words(
        "0 lower started starting initial first burn screen screening install installed "
        "installation purchase purchased acquired acquisition received arrival baseline since "
        "enrolment enrollment enrolled commissioning seen before after already"
    )
)
LATER_WORDS = words("upper next found detected discovered 2")

# Status

CENSORED_NAMES = names(
    "censored, is censored, right censored, suspended, is suspended, suspension, running, "
    "still running, survived, alive, runout, run out"
)
# Software disagrees on whether 1 in such a column is a failure.
UNCLEAR_NAMES = names("c, cens, censor, censoring, censor code, censoring indicator")
STATUS_NAMES = names(
    "status, state, event, events, failed, fail, failure, is failed, has failed, observed, "
    "event observed, delta, dead, died, outcome, f s, f c, f or s, state f or s, "
    "failure status, unit status, test status, event type, failure indicator"
)
STATUS_WORDS = words("status censor censored censoring suspended failed result")
# A column of a few values under such a name is more likely a status than anything else.
STATE_WORDS = STATUS_WORDS | words(
    "outcome state condition event indicator flag disposition verdict cens cnsr censure zensiert "
    "zensur zustand ergebnis ausfall ausgefallen estado état etat statut stato"
)
MODE_WORDS = words("mode modes cause mechanism reason")
FAILURE_WORDS = words(
    "fail failed failure failures fault defect death died broke broken breakdown ausfall"
)
ENDING_WORDS = FAILURE_WORDS | words(
    "return returned repair repaired removal removed replaced replacement end ended stop stopped "
    "claim rma scrapped retired crack fracture damage symptom finding"
)
FAILED_CODES = names(
    "f, fail, failed, failure, event, dead, died, broken, uncensored, not censored, death, "
    "ausgefallen, ausfall"
)
EXACT_CODES = names("exact, exact failure")
LEFT_CODES = names("left, left censored, leftcensored, l censored")
INTERVAL_CODES = names("interval, interval censored, intervalcensored")
SURELY_RUNNING_CODES = names(
    "susp, suspended, suspension, censored, right censored, rightcensored, r censored, running, "
    "still running, survived, survivor, unfailed, not failed, no failure, no fail, did not fail, "
    "runout, run out, in service, still in service, still working, zensiert"
)
RUNNING_CODES = SURELY_RUNNING_CODES | names(
    "s, c, +, alive, working, ok, pass, passed, right, nf, uf, rc, cens, censor, intact, "
    "suspend, surviving, operating, operational"
)
YES_CODES = words("1 true t yes y")
NO_CODES = words("0 false no n")
MISSING_CODES = names(", *, ., -, --, \u2013, \u2014, ?, •, na, n/a, #n/a, nan, nat, null, none")

# Counts

COUNT_WORDS = words("number no nr num n count counts qty quantity")
UNIT_NOUNS = words(
    "unit units items parts pieces samples specimens devices components observations obs cases "
    "records subjects systems events occurrences"
)
OTHER_COUNT_NAMES = names(
    "anzahl, stückzahl, stück, stk, menge, nombre, cantidad, quantité, multiplicity, 数量"
)
MAYBE_COUNTS = words("n number num units weight weights wt failures amount items")
REMOVED_WORDS = words("removed removals withdrawn withdrawals dropouts")
SUSPENDED_WORDS = words("censored suspended suspension suspensions runouts")
SURVIVOR_WORDS = words("survivors survived surviving running remaining unfailed working risk")

# Columns that say what a unit is, or how it was treated, and not what became of it

IDENTIFIERS = words("id no nr number serial unit item index order specimen sample i")
ATTRIBUTES = words(
    "operator technician tech inspector engineer tester user owner customer client name shift "
    "site plant factory location region country city facility lab line cell station bench rig "
    "fixture chamber oven rack slot socket channel port position pos bay machine tool cavity "
    "mold mould wafer board side axis orientation colour color size material alloy coating "
    "finish grade class model make brand manufacturer maker product part component design "
    "variant version revision rev firmware software hardware config configuration process "
    "recipe treatment method environment climate application department team project program "
    "fleet vehicle lubricant oil sex gender race quarter weekday season phase stage step "
    "replicate rep block run trial row sn pn sku currency priority severity source dealer "
    "supplier vendor lot batch group zone lane tray shelf drawer cabinet room floor building area "
    "head spindle nest pad pin layer coat fluid fuel medium seal family series generation market "
    "route depot crew author approver reviewer standard protocol profile setup mounting direction "
    "by initials grease lubrication cooling poles cells dut rating"
)
MEASUREMENTS = words(
    "temp temperature degrees deg celsius kelvin volt volts voltage kv current amps power watts "
    "load force torque pressure psi bar mpa ksi stress strain speed rpm hz khz mhz ghz humidity rh "
    "resistance ohm ohms capacitance thickness length width height depth diameter gauge mass kg "
    "mm hardness vibration amplitude flow level ph cost price usd eur percent pct ratio score "
    "probability reliability latitude longitude spec limit tolerance duty"
)
