<#-- Literals and type names. Calcite's own literals would pad, round or re-encode values. -->

Operation Literal() :
{
    final Token first = getToken(1);
    final String text;
}
{
    LOOKAHEAD(1)
    ( LOOKAHEAD(1) <UNSIGNED_INTEGER_LITERAL> | LOOKAHEAD(1) <DECIMAL_NUMERIC_LITERAL> | <APPROX_NUMERIC_LITERAL> )
    { return Literals.number(token.image, getPos()); }
|
    LOOKAHEAD(1) text = Text() { return Operation.constant(SqlType.UNKNOWN, text, from(first)); }
|
    LOOKAHEAD(1) <BINARY_STRING_LITERAL> { return Literals.binary(token.image, getPos()); }
|
    LOOKAHEAD(1) <TRUE> { return Operation.constant(SqlType.BOOLEAN, Boolean.TRUE, getPos()); }
|
    LOOKAHEAD(1) <FALSE> { return Operation.constant(SqlType.BOOLEAN, Boolean.FALSE, getPos()); }
|
    <NULL> { return Operation.constant(SqlType.NULL, null, getPos()); }
}

// A quoted string. One that follows on another line continues it.
String Text() :
{
    final StringBuilder text;
}
{
    LOOKAHEAD(1) <C_STYLE_ESCAPED_STRING_LITERAL> { return Literals.escapedText(token.image); }
|
    LOOKAHEAD(1) <DOLLAR_QUOTED_STRING> { return Literals.dollarText(token.image); }
|
    LOOKAHEAD(1) <UNICODE_STRING_LITERAL> { return Literals.unicodeText(token.image); }
|
    ( LOOKAHEAD(1) <QUOTED_STRING> | <PREFIXED_STRING_LITERAL> )
    {
        if (!continuesText()) {
            return Literals.text(token.image);
        }
        text = new StringBuilder(Literals.text(token.image));
    }
    ( LOOKAHEAD(1, <QUOTED_STRING>, { continuesText() }) <QUOTED_STRING> { text.append(Literals.text(token.image)); } )*
    { return text.toString(); }
}

int SmallNumber() : {}
{
    <UNSIGNED_INTEGER_LITERAL> { return Literals.smallNumber(token.image); }
}

SqlNode TypedLiteral() :
{
    final Token first = getToken(1);
    final TypeSpelling spelling;
    final String text;
}
{
    spelling = TypeSpelling() text = Text() { return Literals.typed(spelling, text, from(first)); }
}

SqlNode IntervalLiteral() :
{
    final Token first;
    boolean negative = false;
    final SqlNode amount;
    final List<TimeField> fields = new ArrayList<TimeField>();
}
{
    first = <INTERVAL>
    [ LOOKAHEAD(1) <MINUS> { negative = true; } | LOOKAHEAD(1) <PLUS> ]
    ( LOOKAHEAD(1) amount = DynamicParam() | amount = Literal() )
    [ LOOKAHEAD(1) IntervalFields(fields) ]
    {
        SqlNode interval = Literals.interval(amount, fields, from(first));
        return negative ? operator(first, "-", interval) : interval;
    }
}

void IntervalFields(List<TimeField> fields) : {}
{
    IntervalField(fields) [ <TO> IntervalField(fields) { Literals.checkRange(fields.get(0), fields.get(1)); } ]
}

void IntervalField(List<TimeField> fields) : {}
{
    ( <YEAR> | <MONTH> | <WEEK> | <DAY> | <HOUR> | <MINUTE> | <SECOND> )
    { fields.add(TimeField.named(token.image)); }
    [ <LPAREN> SmallNumber() [ <COMMA> SmallNumber() ] <RPAREN> ]
}

SqlType Type() :
{
    final TypeSpelling spelling;
}
{
    spelling = TypeSpelling() { return spelling.type(); }
}

// A type's words, in lower case, and its numbers.
TypeSpelling TypeSpelling() :
{
    final StringBuilder name = new StringBuilder();
    final List<Integer> arguments = new ArrayList<Integer>();
    final List<TimeField> fields;
    String word;
    int number;
}
{
    <INTERVAL> { fields = new ArrayList<TimeField>(); } IntervalFields(fields)
    { checkIntervalType(fields); return new TypeSpelling("interval", arguments); }
|
    (
        <DOUBLE> <PRECISION> { name.append("double precision"); }
    |
        <NATIONAL> ( <CHARACTER> | <CHAR> ) { name.append("national ").append(token.image); }
    |
        word = Identifier() { name.append(word); }
    )
    [ LOOKAHEAD(1) <VARYING> { name.append(" varying"); } | <LARGE> <OBJECT> { name.append(" large object"); } ]
    [
        <LPAREN> number = SmallNumber() { arguments.add(Integer.valueOf(number)); }
        [ <COMMA> number = SmallNumber() { arguments.add(Integer.valueOf(number)); } | <CHAR> | <CHARACTERS> ]
        <RPAREN>
    ]
    [
        <WITH> <TIME> <ZONE> { name.append(" with time zone"); }
    |
        <WITHOUT> <TIME> <ZONE> { name.append(" without time zone"); }
    ]
    { return new TypeSpelling(name.toString().toLowerCase(Locale.ROOT), arguments); }
}
