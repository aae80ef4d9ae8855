--
-- PostgreSQL database dump
--

\restrict 0ddNibQxBFUlrkWgd5dDBUfdPs9WoXHamdmnA9HbVGYZy87fL6naygzGJCpDpsz

-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: audit; Type: SCHEMA; Schema: -; Owner: tester
--

CREATE SCHEMA audit;


ALTER SCHEMA audit OWNER TO tester;

--
-- Name: cents; Type: DOMAIN; Schema: public; Owner: tester
--

CREATE DOMAIN public.cents AS bigint
	CONSTRAINT cents_check CHECK ((VALUE >= 0));


ALTER DOMAIN public.cents OWNER TO tester;

--
-- Name: mood; Type: TYPE; Schema: public; Owner: tester
--

CREATE TYPE public.mood AS ENUM (
    'glad',
    'sad'
);


ALTER TYPE public.mood OWNER TO tester;

--
-- Name: touch(); Type: FUNCTION; Schema: public; Owner: tester
--

CREATE FUNCTION public.touch() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ BEGIN RETURN NEW; END; $$;


ALTER FUNCTION public.touch() OWNER TO tester;

SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: Order; Type: TABLE; Schema: public; Owner: tester
--

CREATE TABLE public."Order" (
    id bigint NOT NULL,
    customer_id integer,
    total public.cents,
    twice bigint GENERATED ALWAYS AS (((total)::bigint * 2)) STORED,
    paid boolean DEFAULT false,
    note text,
    details jsonb,
    CONSTRAINT "Order_note_check" CHECK ((note !~~ 'x%'::text))
);


ALTER TABLE public."Order" OWNER TO tester;

--
-- Name: wipe(); Type: FUNCTION; Schema: public; Owner: tester
--

CREATE FUNCTION public.wipe() RETURNS void
    LANGUAGE sql
    BEGIN ATOMIC
 SELECT 1;
 DELETE FROM public."Order";
END;


ALTER FUNCTION public.wipe() OWNER TO tester;

--
-- Name: entry; Type: TABLE; Schema: audit; Owner: tester
--

CREATE TABLE audit.entry (
    line text,
    pid integer DEFAULT pg_backend_pid()
);


ALTER TABLE audit.entry OWNER TO tester;

--
-- Name: Order_id_seq; Type: SEQUENCE; Schema: public; Owner: tester
--

ALTER TABLE public."Order" ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public."Order_id_seq"
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: customer; Type: TABLE; Schema: public; Owner: tester
--

CREATE TABLE public.customer (
    id integer NOT NULL,
    name character varying(40) NOT NULL,
    state character varying(10) DEFAULT 'new'::character varying NOT NULL,
    feeling public.mood DEFAULT 'glad'::public.mood,
    tags text[],
    photo bytea,
    joined timestamp with time zone DEFAULT now(),
    balance numeric(8,2) DEFAULT '-1.5'::numeric,
    CONSTRAINT customer_state_check CHECK (((state)::text = ANY ((ARRAY['new'::character varying, 'old'::character varying])::text[])))
);


ALTER TABLE public.customer OWNER TO tester;

--
-- Name: COLUMN customer.name; Type: COMMENT; Schema: public; Owner: tester
--

COMMENT ON COLUMN public.customer.name IS 'As on the invoice';


--
-- Name: customer_id_seq; Type: SEQUENCE; Schema: public; Owner: tester
--

CREATE SEQUENCE public.customer_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


ALTER TABLE public.customer_id_seq OWNER TO tester;

--
-- Name: customer_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: tester
--

ALTER SEQUENCE public.customer_id_seq OWNED BY public.customer.id;


--
-- Name: spending; Type: VIEW; Schema: public; Owner: tester
--

CREATE VIEW public.spending AS
 SELECT c.name,
    sum((o.total)::bigint) AS total
   FROM (public.customer c
     JOIN public."Order" o ON ((o.customer_id = c.id)))
  GROUP BY c.name;


ALTER TABLE public.spending OWNER TO tester;

--
-- Name: customer id; Type: DEFAULT; Schema: public; Owner: tester
--

ALTER TABLE ONLY public.customer ALTER COLUMN id SET DEFAULT nextval('public.customer_id_seq'::regclass);


--
-- Data for Name: entry; Type: TABLE DATA; Schema: audit; Owner: tester
--

COPY audit.entry (line, pid) FROM stdin;
\.


--
-- Data for Name: Order; Type: TABLE DATA; Schema: public; Owner: tester
--

COPY public."Order" (id, customer_id, total, paid, note, details) FROM stdin;
1	1	250	t	two\nlines	{"a": 1}
2	1	50	f	\\N	\N
\.


--
-- Data for Name: customer; Type: TABLE DATA; Schema: public; Owner: tester
--

COPY public.customer (id, name, state, feeling, tags, photo, joined, balance) FROM stdin;
1	Zoë	new	glad	{a,b}	\\x00ff	2024-01-02 03:04:05+00	-1.50
2	Tab\tand\\slash	new	glad	\N	\N	\N	-1.50
\.


--
-- Name: Order_id_seq; Type: SEQUENCE SET; Schema: public; Owner: tester
--

SELECT pg_catalog.setval('public."Order_id_seq"', 2, true);


--
-- Name: customer_id_seq; Type: SEQUENCE SET; Schema: public; Owner: tester
--

SELECT pg_catalog.setval('public.customer_id_seq', 2, true);


--
-- Name: Order Order_pkey; Type: CONSTRAINT; Schema: public; Owner: tester
--

ALTER TABLE ONLY public."Order"
    ADD CONSTRAINT "Order_pkey" PRIMARY KEY (id);


--
-- Name: customer customer_name_key; Type: CONSTRAINT; Schema: public; Owner: tester
--

ALTER TABLE ONLY public.customer
    ADD CONSTRAINT customer_name_key UNIQUE (name);


--
-- Name: customer customer_pkey; Type: CONSTRAINT; Schema: public; Owner: tester
--

ALTER TABLE ONLY public.customer
    ADD CONSTRAINT customer_pkey PRIMARY KEY (id);


--
-- Name: customer_lower; Type: INDEX; Schema: public; Owner: tester
--

CREATE INDEX customer_lower ON public.customer USING btree (lower((name)::text));


--
-- Name: order_unpaid; Type: INDEX; Schema: public; Owner: tester
--

CREATE INDEX order_unpaid ON public."Order" USING btree (customer_id) WHERE (NOT paid);


--
-- Name: customer touched; Type: TRIGGER; Schema: public; Owner: tester
--

CREATE TRIGGER touched BEFORE UPDATE ON public.customer FOR EACH ROW EXECUTE FUNCTION public.touch();


--
-- Name: Order Order_customer_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: tester
--

ALTER TABLE ONLY public."Order"
    ADD CONSTRAINT "Order_customer_id_fkey" FOREIGN KEY (customer_id) REFERENCES public.customer(id) DEFERRABLE INITIALLY DEFERRED;


--
-- Name: TABLE customer; Type: ACL; Schema: public; Owner: tester
--

GRANT SELECT ON TABLE public.customer TO PUBLIC;


--
-- PostgreSQL database dump complete
--

\unrestrict 0ddNibQxBFUlrkWgd5dDBUfdPs9WoXHamdmnA9HbVGYZy87fL6naygzGJCpDpsz

