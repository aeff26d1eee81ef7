create table taiyo_sync_turn_v1 (
    entity     nvarchar(255) not null primary key,
    holder     nvarchar(36),
    beats      bigint not null,
    wanted     smallint not null,
    loaded_run nvarchar(8)
);

create table taiyo_sync_queue_v1 (
    id         bigint identity primary key,
    entity     nvarchar(255) not null,
    via        nvarchar(255),
    entity_id  nvarchar(1000) not null,
    queued_at  bigint not null,
    due_at     bigint not null,
    failure    nvarchar(1000),
    id_hash    bigint
);

create index taiyo_sync_queue_v1_due on taiyo_sync_queue_v1 (entity, due_at, id);
create index taiyo_sync_queue_v1_hash on taiyo_sync_queue_v1 (id_hash);
