<#-- The standard's JSON functions. Their options become arguments, or choose among names. -->

SqlNode JsonFunction() :
{
    final Token first = getToken(1);
    final SqlNodeList arguments = new SqlNodeList(SqlParserPos.ZERO);
    SqlNodeList order = SqlNodeList.EMPTY;
    String name = first.image;
    final SqlType type;
    final SqlNode call;
}
{
    (
        <JSON_ARRAYAGG> <LPAREN> AddJsonValue(arguments) [ order = OrderBy(true) ]
        [ <NULL> <ON> <NULL> { name = "json_agg"; } | <ABSENT> <ON> <NULL> ]
    |
        <JSON_OBJECTAGG> <LPAREN> AddJsonMember(arguments)
        [ <NULL> <ON> <NULL> | <ABSENT> <ON> <NULL> { name = "json_object_agg_strict"; } ]
    )
    type = JsonReturning() <RPAREN>
    call = InvocationTail(first, name, EnumSet.noneOf(Form.Modifier.class), arguments, order)
    { return returning(first, call, type); }
|
    (
        <JSON_OBJECT> <LPAREN>
        [ AddJsonMember(arguments) ( <COMMA> AddJsonMember(arguments) )* ]
        [ <NULL> <ON> <NULL> | <ABSENT> <ON> <NULL> { name = "json_object absent on null"; } ]
        type = JsonReturning()
    |
        <JSON_ARRAY> <LPAREN>
        [ AddJsonValue(arguments) ( <COMMA> AddJsonValue(arguments) )* ]
        [ <NULL> <ON> <NULL> { name = "json_array null on null"; } | <ABSENT> <ON> <NULL> ]
        type = JsonReturning()
    |
        ( <JSON_VALUE> <LPAREN> | <JSON_QUERY> <LPAREN> ) AddJsonValue(arguments) <COMMA> AddValue(arguments)
        type = JsonReturning()
        [ AddJsonWrapper(arguments) ]
        ( <NULL> <ON> ( <EMPTY> | <ERROR> ) )*
    )
    <RPAREN> {
        call = new Operation(new Form.Function(name), arguments, from(first));
        return returning(first, call, type);
    }
}

void AddJsonValue(List<SqlNode> arguments) :
{
    final Token first = getToken(1);
    SqlNode value;
}
{
    value = Value() [ <FORMAT> <JSON> { value = operation(first, new Form.Cast(SqlType.JSON), value); } ]
    { arguments.add(value); }
}

void AddJsonMember(List<SqlNode> arguments) : {}
{
    [ LOOKAHEAD(<KEY> ( <QUOTED_STRING> | <HOOK> | <IDENTIFIER> | <QUOTED_IDENTIFIER> )) <KEY> ]
    AddJsonKey(arguments) ( <VALUE> | <COLON> | <COMMA> ) AddJsonValue(arguments)
}

void AddJsonKey(List<SqlNode> arguments) :
{
    final SqlNode key;
}
{
    key = Operand() { arguments.add(key); }
}

// The type after RETURNING, or null.
SqlType JsonReturning() :
{
    SqlType type = null;
}
{
    [ <RETURNING> type = Type() [ <FORMAT> <JSON> ] ] { return type; }
}

void AddJsonWrapper(List<SqlNode> arguments) :
{
    String wrapper = "with";
}
{
    ( <WITHOUT> { wrapper = "without"; } | <WITH> [ <CONDITIONAL> { wrapper = "conditional"; } | <UNCONDITIONAL> ] )
    [ <ARRAY> ] <WRAPPER>
    { arguments.add(Operation.constant(SqlType.UNKNOWN, wrapper, getPos())); }
}

// What follows IS [NOT] JSON.
SqlNode JsonTest(Token first, SqlNode value) : {}
{
    [
        ( <VALUE> | <OBJECT> | <ARRAY> | <SCALAR> ) {
            String kind = token.image.toLowerCase(Locale.ROOT);
            return operator(first, "is json", value, Operation.constant(SqlType.UNKNOWN, kind, getPos()));
        }
    ]
    { return operator(first, "is json", value); }
}
